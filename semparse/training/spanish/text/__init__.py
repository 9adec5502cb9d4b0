"""The tables of Spanish sentences, tokens and lemmas, from AnCora and the Spanish WordNet."""
