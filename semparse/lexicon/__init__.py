"""What is known about words: categories, restrictions and features."""
