"""Learning a domain model from pairs. Annotation imports none of this."""
