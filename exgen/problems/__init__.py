"""Problem file and a seed → a checked variant with its key."""
