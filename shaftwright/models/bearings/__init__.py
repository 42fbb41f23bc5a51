"""Bearings: their keys and their record, and one module for each type.

`family.py` has the protocol of a type.
"""
