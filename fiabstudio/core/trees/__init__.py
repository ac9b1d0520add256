"""Fault trees, and their exact evaluation.

A `tree` as it is drawn gives its `logic`, which `compiling` turns into a `decision_graph`. With the
probabilities of the `events`, that gives the `top_event` and the `cut_sets`.
"""
