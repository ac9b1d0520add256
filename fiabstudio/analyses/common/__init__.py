"""What several analyses share: their data, their usual options, their figures."""
