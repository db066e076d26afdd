"""Solving p(X) = A."""
