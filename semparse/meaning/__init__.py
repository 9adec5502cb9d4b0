"""EVENT/LINK structures and the translator that builds them."""
