"""Exam file and roster → record → files."""
