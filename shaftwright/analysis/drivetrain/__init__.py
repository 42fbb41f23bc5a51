"""Speeds, torques and forces through gears, couplings, belts and brakes."""
