"""Trains the network that chooses whom a mention means."""
