"""The load capacity of teeth by ISO 6336:2006."""
