"""Repaired equipment: logs of events and what follows from them."""
