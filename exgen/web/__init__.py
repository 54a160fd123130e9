"""The class's web page."""
