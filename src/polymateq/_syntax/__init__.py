"""The language of expressions: its trees, its grammar and its canonical text.

Nothing here knows about fields or evaluates an expression in one.
"""
