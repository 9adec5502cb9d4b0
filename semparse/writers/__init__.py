"""Output formats, one module each; `formats` lists them and says what a module offers."""
