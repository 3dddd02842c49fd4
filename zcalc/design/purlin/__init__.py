"""Roof purlin to EN 1993-1-3:2006."""
