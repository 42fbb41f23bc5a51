"""Gears and their teeth, stages, brakes, pulleys and couplings."""
