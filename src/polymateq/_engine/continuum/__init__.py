"""Solving over RR and CC, where each eigenvalue stands alone."""
