"""The single things that a result hands out: solutions, families and their formulas."""
