"""Proper names: their parts, their extent, and the user's aliases."""
