"""The data-sheet editor."""
