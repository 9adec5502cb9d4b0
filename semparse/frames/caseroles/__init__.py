"""Verb models and case roles by relaxation labelling, as in PARDON."""
