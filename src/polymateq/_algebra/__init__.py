"""The protocols `Field`, `Polynomial` and `Matrix`, and the algorithms that work on any backend."""
