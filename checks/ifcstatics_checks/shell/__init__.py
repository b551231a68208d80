"""Finite-element analysis of the mid-surface: statics, buckling and vibration."""
