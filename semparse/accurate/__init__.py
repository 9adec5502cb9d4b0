"""The transformer behind `--model accurate`, which also teaches the small models."""
