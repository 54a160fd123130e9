"""The symbol of every query, which a key and its answer boxes share."""

from exgen.documents.maths import Brackets, Maths, Number, Scripts, Symbol, Words, row
from exgen.mechanics.numbers import is_exact
from exgen.mechanics.query import INFLUENCE, Query, effect_of

# The letter, then what follows the arguments in the subscript, then the superscript.
_SYMBOLS = {
    "Rx": ("R", "x", ""),
    "Ry": ("R", "y", ""),
    "Rz": ("R", "z", ""),
    "Rn": ("R", "n", ""),
    "Rm": ("M", "", ""),
    "ux": ("u", "x", ""),
    "uy": ("u", "y", ""),
    "uz": ("u", "z", ""),
    "rot": ("θ", "", ""),
    "apart": ("δ", "", ""),
    "dL": ("ΔL", "", ""),
    "stress": ("σ", "", ""),
    "Mend": ("M", "", ""),
    "Mmax": ("M", "", "max"),
    "degree": ("h", "", ""),
    "sways": ("s", "", ""),
    "energy": ("U", "", ""),
    "Uc": ("U", "", "*"),
    "N0": ("N", "", "0"),
    "FEM": ("M", "", "F"),
    "Delta": ("Δ", "", ""),
    "psi": ("ψ", "", ""),
}
_LOCAL_SYMBOLS = {("es", "FEM"): ("μ", "", "")}


def symbol_of(query: Query, language: str = "en") -> Maths:
    """How a result or an intermediate quantity is written on a page."""
    name, arguments = query
    if name.startswith(INFLUENCE):
        return _ordinate_symbol(query)
    if name == "Nj":
        return Symbol("N", _written(arguments[1]), _written(arguments[0]))
    if name in ("N", "V", "M") and len(arguments) == 2:
        member, distance = arguments
        place = Words(distance) if isinstance(distance, str) else Number(distance)
        return row(Symbol(name, _written(member)), Brackets(place))
    usual = _SYMBOLS.get(name, (name, "", ""))
    letter, suffix, above = _LOCAL_SYMBOLS.get((language, name), usual)
    parts = [_written(argument) for argument in arguments]
    separator = "," if any(len(part) > 1 for part in parts) else ""
    return Symbol(letter, separator.join(parts) + suffix, above)


def _ordinate_symbol(query: Query) -> Maths:
    """η with the place of the load below it, and the effect in brackets."""
    effect, place = effect_of(query)
    eta: Maths = Symbol("η", ",".join(map(_written, place)))
    if not isinstance(distance := place[-1], str) and is_exact(distance):
        eta = Scripts(Symbol("η"), sub=row(Words(f"{place[0]},"), Number(distance)))
    return row(eta, Brackets(symbol_of(effect)))


def _written(argument: str | float) -> str:
    return argument if isinstance(argument, str) else f"{float(argument):.4g}"
