"""Writing: values as text, LaTeX, JSON, SymPy and NumPy."""
