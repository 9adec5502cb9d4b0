"""Builds the files in data/ from public corpora. Annotation never imports it."""
