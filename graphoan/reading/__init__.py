"""Users' files into data: text, TOML, arithmetic, tables."""
