"""What every stage may use: the one exception, files, model archives and caches."""
