"""Training that only Spanish needs."""
