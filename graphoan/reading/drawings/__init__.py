"""Students' drawings, in PDF, DXF or SVG, read into one plain form."""
