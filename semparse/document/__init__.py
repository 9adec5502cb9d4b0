"""Who and what is meant, across the sentences of a document."""
