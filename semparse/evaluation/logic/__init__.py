"""Scores logical forms."""
