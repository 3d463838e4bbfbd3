"""Finding the plans on a student's sheet, and reading their answers off them."""
