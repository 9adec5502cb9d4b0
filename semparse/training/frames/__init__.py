"""Builds the frame inventories and their weights."""
