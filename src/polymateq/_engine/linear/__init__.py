"""Linear equations: their solutions, under conditions, with parameters and modulo n."""
