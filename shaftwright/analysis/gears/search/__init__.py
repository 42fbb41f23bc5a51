"""Choose the teeth, modules and widths that a file leaves "auto"."""
