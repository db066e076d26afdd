"""What each kind of field knows of the roots μ of f(x) = λ at one eigenvalue λ."""
