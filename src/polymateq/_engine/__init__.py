"""The engine, which counts and builds the solutions of an equation that has been read.

For f(X) = A, `fibres` finds the roots of f(x) = λ at each eigenvalue λ of A, `covering` finds the
Jordan blocks that X can have at those roots, `tally` counts the solutions, and `solver` builds
them.
"""
