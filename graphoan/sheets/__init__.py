"""The course sheet: its frame, what goes on it, and where."""
