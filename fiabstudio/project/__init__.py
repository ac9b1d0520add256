"""The document: its contents, how its results are worked out, and its file."""
