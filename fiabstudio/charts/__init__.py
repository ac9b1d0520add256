"""Figures painted with Qt: one painter for the screen, images and paper."""
