"""Confidence bounds on anything computed from a fitted law."""
