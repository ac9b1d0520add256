"""Fault trees, and their exact evaluation."""
