"""The built-in backends: the only code that imports FLINT or SymPy."""
