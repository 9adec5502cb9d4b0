"""Whether each clause is put forward as fact. `composition.stances_of` is the way in."""
