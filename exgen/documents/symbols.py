"""Letters and signs: their names, and how a variable's name is set."""

import re
from functools import lru_cache

from exgen.documents.atoms import Kind, Line, Scripted, Token, token
from exgen.documents.maths import Symbol

GREEK = {
    "alpha": "α", "beta": "β", "gamma": "γ", "delta": "δ", "varepsilon": "ε", "zeta": "ζ",
    "eta": "η", "theta": "θ", "iota": "ι", "kappa": "κ", "lambda": "λ", "mu": "μ", "nu": "ν",
    "xi": "ξ", "pi": "π", "rho": "ρ", "sigma": "σ", "tau": "τ", "upsilon": "υ", "varphi": "φ",
    "chi": "χ", "psi": "ψ", "omega": "ω", "Gamma": "Γ", "Delta": "Δ", "Theta": "Θ",
    "Lambda": "Λ", "Xi": "Ξ", "Pi": "Π", "Sigma": "Σ", "Phi": "Φ", "Psi": "Ψ", "Omega": "Ω",
}  # fmt: skip
SPELLINGS = {**GREEK, "epsilon": "ε", "eps": "ε", "phi": "φ", "lam": "λ"}

# Each sign's name in LaTeX, where it isn't typed as itself.
BINARY = {"+": "", "−": "", "·": "cdot", "×": "times", "±": "pm", "∓": "mp"}
RELATIONS = {
    "=": "", "<": "", ">": "", "≈": "approx", "≠": "ne", "≤": "le", "≥": "ge", "≡": "equiv",
    "⇒": "Rightarrow", "⇔": "Leftrightarrow", "→": "to", "←": "leftarrow", "↑": "uparrow",
    "↓": "downarrow", "∝": "propto", "∥": "parallel", "⊥": "perp",
}  # fmt: skip
PLAIN = {
    "∑": "sum", "∫": "int", "∂": "partial", "∞": "infty", "…": "dots", "⋯": "cdots",
    "⋮": "vdots", "∠": "angle", "′": "prime", "∗": "ast", "/": "", "|": "", "!": "",
    "(": "", ")": "", "[": "", "]": "", "{": "lbrace", "}": "rbrace",
}  # fmt: skip
_KINDS: dict[str, Kind] = {
    **dict.fromkeys(BINARY, "binary"),
    **dict.fromkeys(RELATIONS, "relation"),
    **dict.fromkeys(PLAIN, "plain"),
    **dict.fromkeys(",;:", "comma"),
}
_ALIASES = {"-": "−", "'": "′", "*": "∗", "⋅": "·", "<=": "≤", ">=": "≥"}

LETTER = f"[A-Za-z{''.join(GREEK.values())}]"
_PARTS = re.compile(
    rf"(?P<words>[a-záéíóú]{{3,}})|(?P<letters>{LETTER}+)|(?P<digits>[0-9]+)|.", re.S
)
_NAME = re.compile(r"([^\W\d_]+)_?(.*)", re.S)


@lru_cache(maxsize=256)
def sign(text: str) -> Token:
    """A sign with its usual spacing. One that isn't known is set as text."""
    text = _ALIASES.get(text, text)
    return token(_KINDS.get(text, "words"), text)


def symbol_for(name: str) -> Symbol:
    """How a parameter's name is printed: `delta` is δ, `dT` is ΔT, and `P1` or `P_1` is P₁."""
    match = _NAME.fullmatch(name)
    if match is None:
        return Symbol(name)
    stem, sub = match[1], match[2].replace("_", ",")
    if stem in SPELLINGS:
        return Symbol(SPELLINGS[stem], sub)
    if re.fullmatch("d[A-Z]", stem):
        return Symbol("Δ" + stem[1], sub)
    if not sub and (split := re.fullmatch("([A-Z])([a-z])|([a-z])([xyzn]|[A-Z]+)", stem)):
        return Symbol(split[1] or split[3], split[2] or split[4])
    return Symbol(stem, sub)


def set_symbol(name: str, sub: str, sup: str) -> Line:
    base = _set_name(name)
    return (Scripted(base, _set_name(sub), _set_name(sup)),) if sub or sup else base


def _set_name(name: str) -> Line:
    """Letters are italic; digits, and words such as `max`, are upright."""
    return tuple(
        token(part.lastgroup, part[0]) if part.lastgroup else sign(part[0])
        for part in _PARTS.finditer(name)
    )
