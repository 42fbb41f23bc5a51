"""Linear elasticity on curved tetrahedra, for both the local models and the whole solid."""
