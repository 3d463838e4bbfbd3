"""The position plan: compass intersections for dyads, and loci for higher groups."""
