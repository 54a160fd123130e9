"""Typed text and a record → marks, feedback, class report."""
