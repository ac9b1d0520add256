"""Life data and the laws fitted to it."""
