"""Many simulated hands, and studies of them."""
