"""Notch factors of keyseats and cross holes, from a local 3D model of the real solid."""
