"""From what users give to values of one field: naming it, or inferring it."""
