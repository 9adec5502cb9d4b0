"""Whether each clause is put forward as fact. `composition.judge` is the way in."""
