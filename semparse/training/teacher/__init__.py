"""The teacher: RoBERTa with low-rank adapters, tuned on syntax, roles, frames and names."""
