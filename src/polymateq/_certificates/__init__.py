"""Certificates: the data, its JSON form, and a checker that shares no code with the solver."""
