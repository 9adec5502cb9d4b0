"""Frames and roles, from one matcher over several inventories."""
