"""CSV and XLSX tables, read as people save them and written so that text stays text."""
