"""Laying out and painting fault trees, for the editor and for paper."""
