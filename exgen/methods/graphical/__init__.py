"""The parts of Williot's method: the construction, Mohr's rotation and the deflection polygon."""
