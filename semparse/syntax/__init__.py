"""The grammar, the cascade that runs it, and attachment."""
