"""What a design is, by subject. Each subject has its keys in the design file and its resolved record."""
