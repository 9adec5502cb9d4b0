"""Logical forms grounded in the TRIPS ontology. `forms.py` is the way in."""
