"""What the playground asks of the library, and gets, as JSON."""
