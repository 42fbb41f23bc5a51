"""The stress concentration factors of milled and drilled features, from a local 3D model of
the real solid.
"""
