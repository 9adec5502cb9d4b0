"""Runs over corpora: in order, over processes or a cluster, and resumable. Start at `run`."""
