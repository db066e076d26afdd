"""Algebraic numbers in the form in which a person would write them."""
