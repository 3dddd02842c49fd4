"""Elastic stress, plastic load factors, beams and torsion. Knows no standard."""
