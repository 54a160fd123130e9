"""Structure or results → a scene of lines, arcs and labels."""
