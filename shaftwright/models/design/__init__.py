"""The whole design: `Spec` is what the user wrote, and `Design` is complete.

Both are in SI units. Each shaft has right-handed axes, with x measured from its left end.
"""
