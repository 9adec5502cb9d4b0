"""Learns the inventory `ancora`: counted models, the network that advises, and the weights."""
