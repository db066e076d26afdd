"""The difference-differential operator Δf(W, Y)."""
