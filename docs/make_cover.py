"""Write the README's picture from a real build: python docs/make_cover.py (needs Pillow)"""

import tempfile
from pathlib import Path

import pypdfium2
from PIL import Image, ImageOps

import exgen

EXAM = """
title = "Structural Analysis: Midterm"
course = "Sample course"
date = 2027-03-12
seed = 4
instructions = "You have two hours. Show your working, and write each result in its box."
[[problems]]
use = "warren-deflection"
"""
ROSTER = "id,name\n2601,Ana Sample\n"
PAGES = (("handout", 0), ("private/keys", 0), ("private/keys", 1))


def page(path: Path, index: int) -> Image.Image:
    document = pypdfium2.PdfDocument(path.read_bytes())
    picture = document[index].render(scale=1.25).to_pil().convert("RGB")
    return ImageOps.expand(picture, 6, "#d8dbe0")


def main() -> None:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "exam.toml").write_text(EXAM, encoding="utf-8")
        (folder / "roster.csv").write_text(ROSTER, encoding="utf-8")
        exgen.build(folder / "exam.toml", folder, roster=folder / "roster.csv")
        pages = [page(folder / part / "2601.pdf", index) for part, index in PAGES]
    cover = Image.new("RGB", (pages[0].width * len(pages), pages[0].height))
    for number, picture in enumerate(pages):
        cover.paste(picture, (number * picture.width, 0))
    palette = cover.quantize(128, Image.Quantize.FASTOCTREE)
    palette.save(Path(__file__).with_name("statement-and-key.png"), optimize=True)


if __name__ == "__main__":
    main()
