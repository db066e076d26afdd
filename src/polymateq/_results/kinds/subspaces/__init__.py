"""Riccati's equations, and those with matrix coefficients on one side of the unknown."""
