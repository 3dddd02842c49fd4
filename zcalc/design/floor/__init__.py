"""Composite floor beam to AISC 360-16, AISI S100-16 and Design Guide 11."""
