"""A linkage as data: links, pairs, the driver, loads, Assur groups."""
