"""Roles that case and agreement decide, where word order is free. Start at `mending.mended`."""
