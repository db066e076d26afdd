"""Equations whose solutions are invariant subspaces: Riccati's, and A₀ + A₁X + ... + AₘXᵐ = 0."""
