"""The three protocols, and the algorithms written once against them."""
