"""The left sides of equations: the kinds of f in f(X) = A, and linear maps of matrices."""
