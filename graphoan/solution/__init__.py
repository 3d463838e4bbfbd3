"""The two ways side by side, over positions and the cycle; their comparison; JSON."""
