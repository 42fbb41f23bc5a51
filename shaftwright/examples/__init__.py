"""Design files that ship with shaftwright; `shaftwright new NAME` writes a copy."""
