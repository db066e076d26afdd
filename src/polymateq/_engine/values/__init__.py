"""The value of an expression with exp, a general power, a logarithm or a root of a matrix in it."""
