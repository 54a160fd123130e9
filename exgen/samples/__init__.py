"""Courses to start from: one to edit, and one that shows the whole job."""
