"""Scores annotations against gold data. Annotation never imports it."""
