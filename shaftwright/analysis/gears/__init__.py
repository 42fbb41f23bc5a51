"""Checks of gear teeth, and the search for "auto" teeth."""
