"""Block diagrams: where blocks and links go, and how they are painted."""
