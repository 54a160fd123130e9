"""Immutable structure → results. Knows no file, unit, language or page."""
