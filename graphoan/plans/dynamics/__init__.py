"""The law of motion on the board: reduced loads and inertia, their diagrams, and what is read from those."""
