"""Turn English text into who did what to whom."""
