"""The exact law of motion: from the work of the loads, and the energy that it gives."""
