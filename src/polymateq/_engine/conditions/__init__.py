"""Side conditions on solutions. docs/mathematics.md has the proofs."""
