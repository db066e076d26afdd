"""Side conditions on solutions, such as "symmetric". docs/mathematics.md has the proofs."""
