"""What the methods for beams and frames are built from."""
