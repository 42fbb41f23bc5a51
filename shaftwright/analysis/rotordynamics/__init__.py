"""Natural frequencies and critical speeds."""
