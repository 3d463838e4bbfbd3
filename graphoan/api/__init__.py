"""Text in, bytes out: all that a front end may ask for."""
