"""The structure of a matrix under similarity."""
