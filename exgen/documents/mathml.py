"""Atoms as MathML."""

from html import escape

from exgen.documents.atoms import (
    Atom,
    Fenced,
    Grid,
    Line,
    Radical,
    Scripted,
    Stack,
    Token,
    is_tall,
)

_UPRIGHT_CAPITALS = "ΓΔΘΛΞΠΣΦΨΩ"


def mathml(line: Line, *, displayed: bool = False) -> str:
    style = ' displaystyle="true"' if displayed else ""
    # Browsers space a sign only if something stands before it.
    opens_with_sign = line and isinstance(line[0], Token) and line[0].kind in ("binary", "relation")
    before = "<mi></mi>" if opens_with_sign else ""
    return f"<math{style}>{before}{''.join(map(_atom, line))}</math>"


def _row(line: Line) -> str:
    return f"<mrow>{''.join(map(_atom, line))}</mrow>"


def _atom(atom: Atom) -> str:
    match atom:
        case Token():
            return _token(atom)
        case Scripted():
            tag = "m" + "sub" * bool(atom.sub) + "sup" * bool(atom.sup)
            scripts = "".join(_row(script) for script in (atom.sub, atom.sup) if script)
            return f"<{tag}>{_row(atom.base)}{scripts}</{tag}>"
        case Stack():
            return f"<mfrac>{_row(atom.top)}{_row(atom.bottom)}</mfrac>"
        case Radical():
            return f"<msqrt>{_row(atom.inside)}</msqrt>"
        case Fenced():
            tag = "<mo>" if is_tall(atom.inside) else '<mo stretchy="false">'
            opening, closing = (f"{tag}{escape(bracket)}</mo>" for bracket in atom.pair)
            return f"<mrow>{opening}{_row(atom.inside)}{closing}</mrow>"
        case Grid():
            cells = ("".join(f"<mtd>{_row(entry)}</mtd>" for entry in row) for row in atom.rows)
            rows = "".join(f"<mtr>{row}</mtr>" for row in cells)
            return f'<mrow><mo>[</mo><mtable columnalign="right">{rows}</mtable><mo>]</mo></mrow>'


def _token(token: Token) -> str:
    text = escape(token.text)
    match token.kind:
        case "digits":
            return f"<mn>{text}</mn>"
        case "letters":
            return "".join(map(_letter, text))
        case "words":
            return "<mtext>" + text.replace(" ", "\u00a0") + "</mtext>"
        case "space" | "implied":
            # As text, since Canvas drops the width of an <mspace>.
            spaces = "\u00a0" * round(3 * token.width) if token.kind == "space" else "\u202f"
            return f"<mtext>{spaces}</mtext>"
        case "plain" if text == "∑":
            return _letter("Σ")
        case "plain":
            return f'<mo lspace="0" rspace="0" stretchy="false">{text}</mo>'
    return f'<mo form="infix">{text}</mo>'


def _letter(letter: str) -> str:
    upright = ' mathvariant="normal"' if letter in _UPRIGHT_CAPITALS else ""
    return f"<mi{upright}>{letter}</mi>"
