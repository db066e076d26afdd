"""The built-in backends, and the registry that finds a backend by its name.

A backend implements the protocols `Field`, `Polynomial` and `Matrix` on some library: `flint` on
python-flint, and `sympy` on SymPy's domains. The solver does its algebra over the user's field
through those protocols, and so runs on any backend.

Choosing a backend chooses that arithmetic and no more: FLINT is needed with all of them.
`polymateq._numbers` imports it directly for what the protocols do not offer (balls, integer
polynomials, lattices, Gröbner bases), and `parametric` takes its gcds and factors from FLINT on the
SymPy backend too. Beyond that, FLINT and SymPy are imported only to convert values from and to
them, and FLINT by `_gmp` as a stand-in for gmpy2.
"""
