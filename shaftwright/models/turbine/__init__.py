"""The turbine around the shafts: its rotor and blades, pump, members and load spectrum."""
