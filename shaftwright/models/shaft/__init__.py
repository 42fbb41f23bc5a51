"""One shaft with all that is on it: its keys, its record, its shape, and whether it can be built."""
