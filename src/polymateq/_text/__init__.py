"""Text in and out. Nothing here knows about fields, and nothing here executes text."""
