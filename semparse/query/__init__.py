"""Uses annotated sentences: searches them, and answers questions from them."""
