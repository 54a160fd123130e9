"""Blocks, maths and scenes → Typst, LaTeX, HTML or plain text."""
