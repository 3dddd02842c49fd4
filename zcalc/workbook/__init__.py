"""Writing, recalculating and printing workbooks."""
