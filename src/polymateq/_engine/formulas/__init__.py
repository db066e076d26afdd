"""Real and complex solutions, which are held as formulas in their eigenvalues."""
