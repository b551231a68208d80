"""Numbers in, verdicts out. Everything is in SI units, and nothing here knows IFC."""
