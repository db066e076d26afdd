"""The kinds of equation, each behind the interface of `core.question`."""
