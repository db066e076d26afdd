"""What users hold: equations, results, families and solutions, with their reasons."""
