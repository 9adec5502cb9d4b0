"""Roles that case and agreement decide, where word order is free. `mending.mended` is the way in."""
