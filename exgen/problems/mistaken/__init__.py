"""The known mistakes, each as the structure that a student who makes it really solves."""
