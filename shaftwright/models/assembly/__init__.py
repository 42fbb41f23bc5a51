"""Every part of a design with its shape and its place, without any CAD library."""
