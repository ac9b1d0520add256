"""Reliability tests: accelerated, with no failure, planned and simulated."""
