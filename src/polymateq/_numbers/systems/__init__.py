"""Small systems of polynomial equations and inequalities over a number field."""
