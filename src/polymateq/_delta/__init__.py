"""The difference-differential operator Δf(W, Y), and the solving of linear matrix equations."""
