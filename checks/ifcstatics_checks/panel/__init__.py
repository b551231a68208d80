"""Buckling and vibration of a shallow shell panel."""
