"""Algorithms that are written once, against the three protocols."""
