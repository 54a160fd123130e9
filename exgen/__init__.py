"""Exercise generator and grader for structural analysis."""
