"""The engine: from an equation in field objects to its covers, and from a cover to its matrix."""
