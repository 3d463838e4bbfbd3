"""The law of motion both ways."""
