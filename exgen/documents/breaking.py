"""Breaking a formula into lines that fit, where a reader expects the breaks."""

from collections.abc import Callable, Iterator

from exgen.documents.atoms import (
    Atom,
    Fenced,
    Grid,
    Line,
    Radical,
    Scripted,
    Stack,
    Token,
    gap,
    is_token,
    token,
    width_of,
)
from exgen.documents.symbols import sign

# A matrix or a fraction may be set this much smaller before it is taken apart.
_SMALLEST_MATRIX = 0.68
_SMALLEST_FRACTION = 0.9
_MOST_ROWS = 40
_DEEPEST_INDENT = 0.3
_STEP = 1.6
_SHORTEST_SIDE = 2.5

_Cut = Callable[[Atom, Atom], bool]


def break_line(line: Line, room: float, start: float = 0.0) -> list[Line]:
    """Lines of at most `room` ems, but for what can only be shrunk, indented from `start`.

    A list breaks after a comma or before ⇒, a chain of equalities before a sign and under the
    first one, and a sum before a term.
    """
    if _fits(line, room - start):
        return [line]
    room -= start
    lines: list[Line] = []
    for clause in _packed(_cut(line, _between_clauses), room):
        lines += _break_relation(clause, room)
    return [lines[0], *((gap(start), *rest) if start else rest for rest in lines[1:])]


def wrapping_pieces(line: Line, room: float) -> list[Line]:
    """Pieces of about `room` ems at most, for a reader that wraps lines itself."""
    if width_of(line) <= room:
        return [line]
    pieces: list[Line] = []
    for side in _cut(line, _before_relation):
        if width_of(side) <= room or any(isinstance(atom, Grid) for atom in side):
            pieces.append(side)
        else:
            pieces += _packed(list(_terms(side, room)), room)
    return pieces


def _break_relation(line: Line, room: float) -> list[Line]:
    first, *sides = _cut(line, _before_relation)
    is_short = width_of(first) <= _DEEPEST_INDENT * room
    indent = width_of(first) if sides and is_short else _STEP
    if sides and is_short:
        first += sides.pop(0)
    # A mere "= 0" takes the last term with it to the next line.
    if len(sides) == 1 and not is_short and width_of(sides[0]) < _SHORTEST_SIDE:
        first += sides.pop()
    lines = _break_sum(first, room, indent + _STEP)
    is_broken = len(lines) > 1
    for side in sides:
        if _fits(side, room - width_of(lines[-1])) and (side is sides[-1] or not is_broken):
            lines[-1] += side
        else:
            broken = _break_sum((gap(indent), *side), room, indent + _STEP)
            lines += broken
            is_broken = len(broken) > 1
    return lines


def _break_sum(line: Line, room: float, indent: float) -> list[Line]:
    if _fits(line, room):
        return [line]
    terms = list(_terms(line, room - indent))
    lines = [terms[0]]
    for term in terms[1:]:
        is_bare = all(is_token(atom, "space", "relation") for atom in lines[-1])
        is_next_block = isinstance(term[0], Grid) and not term[0].opens
        if is_bare or (width_of(lines[-1]) + width_of(term) <= room and not is_next_block):
            lines[-1] += term
        else:
            lines.append((gap(indent), *term))
    return lines


def _terms(line: Line, room: float) -> Iterator[Line]:
    """The largest pieces that fit: terms, else factors, else what is inside the factors."""
    for term in _cut(line, _before_term):
        if _fits(term, room):
            yield term
            continue
        opened = tuple(part for atom in term for part in _opened(atom, room))
        if len(opened) != len(term) or any(a is not b for a, b in zip(opened, term, strict=True)):
            yield from _terms(opened, room)
            continue
        for factor in _cut(term, _before_factor):
            is_whole = width_of(factor) <= room or any(isinstance(a, Grid) for a in factor)
            yield from (factor,) if is_whole else ((atom,) for atom in factor)


def _opened(atom: Atom, room: float) -> Line:
    """What an atom that is too large says, in a form that can be broken."""
    if atom.width <= room and not _is_too_long(atom):
        return (atom,)
    match atom:
        case Fenced():
            return (sign(atom.pair[0]), *atom.inside, sign(atom.pair[1]))
        case Stack() if atom.width * _SMALLEST_FRACTION > room:
            return (Fenced("[]", atom.top), sign("/"), Fenced("()", atom.bottom))
        case Radical():
            half = (token("digits", "1"), sign("/"), token("digits", "2"))
            return (sign("["), *atom.inside, Scripted((sign("]"),), (), half))
        case Scripted() if len(atom.base) > 1 or not isinstance(atom.base[0], Token):
            *front, last = (part for inner in atom.base for part in _opened(inner, room))
            return (*front, Scripted((last,), atom.sub, atom.sup)) if front else (atom,)
        case Grid():
            return _blocks(atom, room / _SMALLEST_MATRIX)
        case Token(kind="words") if len(atom.text) > 1:
            middle = len(atom.text) // 2
            middle = atom.text.rfind(" ", 1, middle) + 1 or middle
            return (token("words", atom.text[:middle]), token("words", atom.text[middle:]))
    return (atom,)


def _blocks(matrix: Grid, room: float) -> Line:
    """A matrix in blocks of rows and columns; the first opens its bracket, the last closes it."""
    starts, used = [0], 0.0
    for column, width in enumerate(matrix.column_widths()):
        if used and used + width > room:
            starts, used = [*starts, column], 0.0
        used += width
    if len(starts) == 1 and not _is_too_long(matrix):
        return (matrix,)
    return tuple(
        Grid(
            tuple(entries[left:right] for entries in matrix.rows[top : top + _MOST_ROWS]),
            opens=matrix.opens and left == 0,
            closes=matrix.closes and right is None,
        )
        for top in range(0, len(matrix.rows), _MOST_ROWS)
        for left, right in zip(starts, [*starts[1:], None], strict=True)
    )


def _cut(line: Line, is_cut: _Cut) -> list[Line]:
    cuts = [index for index in range(1, len(line)) if is_cut(line[index - 1], line[index])]
    return [line[left:right] for left, right in zip([0, *cuts], [*cuts, None], strict=True)]


def _packed(pieces: list[Line], room: float) -> list[Line]:
    lines = [pieces[0]]
    for piece in pieces[1:]:
        if width_of(lines[-1]) + width_of(piece) <= room:
            lines[-1] += piece
        else:
            lines.append(piece[1:] if _is_blank(piece[0]) else piece)
    return [line for line in lines if line]


def _between_clauses(left: Atom, right: Atom) -> bool:
    if is_token(left, "comma") or (isinstance(right, Token) and right.text == "⇒"):
        return True
    return _is_blank(right) and right.width > 0.6


def _before_relation(left: Atom, right: Atom) -> bool:
    return is_token(right, "relation")


def _before_term(left: Atom, right: Atom) -> bool:
    return isinstance(right, Token) and right.kind == "binary" and right.text in "+−"


def _before_factor(left: Atom, right: Atom) -> bool:
    return is_token(right, "binary") or (isinstance(right, Grid) and not isinstance(left, Token))


def _fits(line: Line, room: float) -> bool:
    return width_of(line) <= room and (
        Grid not in map(type, line) or not any(map(_is_too_long, line))
    )


def _is_too_long(atom: Atom) -> bool:
    return isinstance(atom, Grid) and len(atom.rows) > _MOST_ROWS


def _is_blank(atom: Atom) -> bool:
    return isinstance(atom, Token) and not atom.text.strip()
