"""Discs, loads, load cases, and the requirements that hold in each case."""
