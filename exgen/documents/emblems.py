"""What frames the text: the course's logo, a link as a QR code, and the running footer."""

import itertools
import struct

from exgen.documents.blocks import Logo
from exgen.documents.glyphs import upright_width
from exgen.documents.scene import Line, Scene, Stroke
from exgen.errors import ExgenError

_LOGO_WIDTH, _LOGO_HEIGHT = 38.0, 15.0
_CODE_SIDE = 20.0
_FOOTER_EMS = 54.0
_JPEG_FRAMES = {0xC0, 0xC1, 0xC2}


def logo_size(logo: Logo) -> tuple[float, float]:
    """Its width and height on the page, in millimetres."""
    try:
        width, height = _pixels(logo)
        scale = min(_LOGO_WIDTH / width, _LOGO_HEIGHT / height)
    except (struct.error, ZeroDivisionError) as error:
        raise ExgenError("the logo is damaged. Save it again as a PNG or JPEG image.") from error
    return width * scale, height * scale


def running_footer(text: str) -> str:
    """Cut to one line."""
    while upright_width(text) > _FOOTER_EMS:
        text = text[: min(len(text) - 2, 200)] + "…"
    return text


def qr_code(link: str) -> Scene:
    """Each run of dark modules is one thick line."""
    import segno

    # Trying all eight masks takes longer than typesetting the page, and any of them scans.
    matrix = segno.make_qr(link, error="m", mask=4).matrix
    module = _CODE_SIDE / len(matrix)
    stroke = Stroke(module * 1.02)
    lines = []
    for row, modules in enumerate(matrix):
        x, y = 0.0, _CODE_SIDE - (row + 0.5) * module
        for is_dark, run in itertools.groupby(modules):
            start, x = x, x + len(list(run)) * module
            if is_dark:
                lines.append(Line(((start, y), (x, y)), stroke))
    return Scene(_CODE_SIDE, _CODE_SIDE, tuple(lines), ())


def _pixels(logo: Logo) -> tuple[int, int]:
    if logo.format == "png":
        width, height = struct.unpack_from(">II", logo.content, 16)
        return width, height
    place = 2
    while True:
        marker, length = struct.unpack_from(">xBH", logo.content, place)
        if marker in _JPEG_FRAMES:
            height, width = struct.unpack_from(">HH", logo.content, place + 5)
            return width, height
        place += 1 if marker == 0xFF else 2 + length
