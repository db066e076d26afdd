"""Number fields inside the complex numbers: how they are built, and how their elements compare."""
