"""Parsers for a domain's own meaning language, after SCISSOR (Ge and Mooney 2005)."""
