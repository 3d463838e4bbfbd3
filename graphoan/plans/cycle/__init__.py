"""What belongs to the whole cycle: extreme positions, and the diagrams."""
