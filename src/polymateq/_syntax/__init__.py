"""The language of expressions: its trees, its grammar and its canonical text. No fields."""
