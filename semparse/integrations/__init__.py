"""The tables and spans of other libraries: pandas, Polars and spaCy."""
