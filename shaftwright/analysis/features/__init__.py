"""The hand methods for each kind of notch and feature, one module each. `checks.py` lists and runs them."""
