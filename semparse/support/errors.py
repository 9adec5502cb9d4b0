"""The exception that stands for every failure a user can mend."""


class SemparseError(Exception):
    """Bad input, options, rules or model files. The message names the cause and the place."""
