"""The `polymateq` command."""
