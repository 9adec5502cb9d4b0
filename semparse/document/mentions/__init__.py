"""The phrases of one sentence that may refer to something."""
