"""Single algebraic numbers and their logarithms, held by certified balls and discs."""
