"""Notch factors of round features, by Fourier modes on the meridian: full 3D elasticity on a 2D mesh."""
