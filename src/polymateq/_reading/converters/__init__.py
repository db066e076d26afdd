"""The types of other libraries as input."""
