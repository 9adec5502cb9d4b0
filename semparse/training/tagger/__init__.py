"""Trains the tagger: a large teacher labels text for the small network that ships."""
