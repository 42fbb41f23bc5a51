"""Materials and surfaces: their keys in the design file, their records, and the built-in grades."""
