"""Velocity and acceleration plans. The two share each group's method."""
