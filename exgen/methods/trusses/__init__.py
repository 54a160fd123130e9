"""The steps that the truss methods share."""
