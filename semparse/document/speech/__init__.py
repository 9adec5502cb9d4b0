"""What one sentence shows of speech."""
