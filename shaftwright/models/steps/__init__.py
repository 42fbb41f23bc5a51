"""The steps of a shaft, with the relief grooves and tolerance classes that belong to them."""
