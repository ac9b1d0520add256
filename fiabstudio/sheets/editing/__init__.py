"""Edits of a sheet. Each returns a new sheet and leaves the old one as it was."""
