"""The parts of the influence method: the lines of trusses and of beams, and reading them."""
