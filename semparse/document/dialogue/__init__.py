"""Who speaks to whom, across the sentences of a document."""
