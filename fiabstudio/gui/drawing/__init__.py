"""What the editors of all drawn models share: the view, the palette and the page."""
