"""Tables in CSV, XLSX and DOCX files, read as people lay them out and save them."""
