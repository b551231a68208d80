"""Thermal conductivity from a heat pulse (Ring)."""
