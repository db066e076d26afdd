"""Small systems of polynomial equations and inequalities over a number field.

A `System` is made of *forms*, which are polynomials in several unknowns and need not be
homogeneous. `splitting` divides it into disjoint *parts* with triangular equations. `strata` keeps
the parts that have a point, which are the *strata* of its solutions.
"""
