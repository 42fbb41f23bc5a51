"""Show how the loads, speeds and sizes that the checks start from follow from the design file."""
