"""One package for each design sheet."""
