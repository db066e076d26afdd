"""The equation f(X) = A, for a polynomial or a rational function f."""
