"""Everything that reads a user's text: design files, CSV tables, edits and saved reviews."""
