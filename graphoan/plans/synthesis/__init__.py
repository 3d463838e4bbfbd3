"""Sizes from a stroke, a swing or a time ratio, found on the board."""
