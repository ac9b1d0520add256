"""Builds the packages for users who have no Python."""
