"""Input formats, one module each with a function `read`, and the bytes and text beneath them."""
