"""The fibres: the roots μ of f(x) = λ at one eigenvalue λ of A, for each kind of field and of f."""
