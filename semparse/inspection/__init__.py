"""How the annotator came to its answers, and what an edited grammar changes."""
