"""Algebraic numbers in the complex plane. Every decision rests on certified isolation.

- `roots`: single numbers, told apart by ball arithmetic.
- `fields`: number fields as subfields of CC.
- `systems`: polynomial equations and inequalities over a number field.
- `integers`: primes, congruences, lattices and the units of a finite field.
- `display`: numbers in the form in which a person would write them.

Many modules here import FLINT directly, whichever backend the user chose. They need balls, integer
polynomials, lattice reduction and Gröbner bases, which the `Field` protocol does not offer, so that
no backend has to supply them. Where they need a number field of their own, they take the FLINT
backend's; `fields.embedding` brings values there from any other backend. SymPy is imported only by
`roots.sympy_roots`, which converts roots to it and from it.

A *ball* is FLINT's interval, a midpoint with a radius, which provably contains the exact value. θ
is the primitive element of a number field, and a `FieldSpec` describes a field without any backend.
"""
