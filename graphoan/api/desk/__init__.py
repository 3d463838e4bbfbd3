"""What the studio does with a mechanism file and with the folder that it was opened in."""
