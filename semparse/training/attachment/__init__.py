"""Learns the tables and weights of attachment."""
