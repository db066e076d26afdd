"""Equations that are linear in a matrix X and its transpose."""
