"""Blocks that depend on each other: standby, common causes, shared loads, crews and proof tests.

Blocks tied together form a cluster (`units`, `clusters`). Each cluster is solved by itself, as a
Markov `chain` or by simulating `histories`, and `joint` carries the answers through the system's
decision diagram. `lives` does this without repair, and `long_run` with it.
"""
