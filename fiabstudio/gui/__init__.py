"""The window. It edits the project and shows results; it computes nothing."""
