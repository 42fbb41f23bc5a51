"""The CSV and other tables that a design may name."""
