"""Putting results on the disk. Nothing here prints or knows the command line."""
