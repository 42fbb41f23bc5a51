"""Turn what the user wrote into a complete `Design`, by filling in sizes, defaults and data from files."""
