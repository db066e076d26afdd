"""Reading: a user's value becomes expression trees, which choose a field and become elements."""
