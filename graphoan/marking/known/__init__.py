"""The known mistakes, as data: which factors each puts into the construction, or on to its results."""
