"""The meridian of a shaft as lines and arcs in (x, r), without any CAD library.

The volume, the solid, the axisymmetric mesh and the sketch all come from this one outline.
"""
