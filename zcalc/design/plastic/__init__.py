"""Plastic resistance of a cross-section."""
