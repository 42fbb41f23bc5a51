"""Resolve gears, stages, brakes, pulleys and couplings, and place the shafts that they join."""
