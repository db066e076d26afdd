"""What each name stands for: the unknown, a given matrix, a parameter or a field."""
