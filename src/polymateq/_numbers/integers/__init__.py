"""Integer arithmetic: primes, congruences, lattices and the units of a finite field."""
