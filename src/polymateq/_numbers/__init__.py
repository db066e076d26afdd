"""Algebraic numbers in the complex plane. Every decision rests on certified isolation."""
