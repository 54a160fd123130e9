"""How an answer follows from earlier ones: through the working, or by mechanics alone."""
