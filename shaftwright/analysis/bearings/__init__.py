"""Bearing loads, static safety, life and seats. `checks.py` finds the analysis for each type of bearing."""
