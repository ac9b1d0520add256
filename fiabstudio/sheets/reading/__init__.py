"""What a cell means: numbers, dates, durations and words as people write them."""
