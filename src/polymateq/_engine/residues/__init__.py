"""Solves p(X) = A over the integers modulo n. docs/mathematics.md has the proofs."""
