"""What is cut into a shaft or pressed onto it, one module for each kind. `feature.py` has their protocol."""
