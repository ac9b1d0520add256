"""Reliability block diagrams, and their exact evaluation."""
