"""From text to trees: files are decoded, cut into statements, and parsed."""
