"""Algorithms that use only `Field`, `Polynomial` and `Matrix`, and so work on every backend."""
