"""The value of an expression with exp(tA), Aⁿ, a logarithm or a root in it."""
