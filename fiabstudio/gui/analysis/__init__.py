"""The page of an analysis: its options and its result."""
