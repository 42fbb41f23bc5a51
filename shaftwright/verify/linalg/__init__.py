"""Sparse matrices of finite elements: adding them up from the elements, and factorising them."""
