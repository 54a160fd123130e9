"""Structure → a derivation as data; one module a hand method."""
