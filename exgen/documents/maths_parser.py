"""What stands between dollar signs: a small part of LaTeX's maths, read and never run."""

import re
from collections.abc import Callable

from exgen.documents import maths
from exgen.documents.maths import Maths, Number, Operator, Symbol, Words
from exgen.documents.symbols import BINARY, LETTER, PLAIN, RELATIONS, SPELLINGS

_DEEPEST = 12
_UNIT = r"(?:[kMG]?(?:N|Pa)|[cm]?m|kgf?|kips?|ksi|ft|rad|°C)[²³⁴]?"
_TOKENS = re.compile(
    r"\\(?:text|mathrm|operatorname|textrm)\s*\{(?P<words>[^{}]*)\}"
    r"|\\(?P<command>[A-Za-z]+|.)"
    r"|<(?P<placeholder>[A-Za-z_]\w*)>"
    rf"|(?<=[0-9⁰¹²³⁴-⁹])\s+(?P<unit>{_UNIT}(?:[·/]{_UNIT})*)(?![\w'])"
    r"|(?P<number>[0-9]+(?:\.[0-9]+)?)(?!,?[0-9])|(?P<figures>[0-9]+(?:,[0-9]+)+)"
    rf"|(?P<letter>{LETTER})|(?P<other><=|>=|\S)",
    re.S,
)
_SIGNS = {name: text for text, name in (BINARY | RELATIONS | PLAIN).items() if name} | {
    "leq": "≤", "geq": "≥", "neq": "≠", "rightarrow": "→", "implies": "⇒", "ldots": "…",
}  # fmt: skip
_SPACES = {",": " ", ";": " ", ":": " ", " ": " ", "quad": "   ", "qquad": "      "}
_FUNCTIONS = {"sin", "cos", "tan", "sen", "ln", "log", "max", "min", "arctan", "det"}
_IGNORED = {"left", "right", "big", "Big", "!", "displaystyle", "mathbf", "mathit", "boldsymbol"}
_CLOSING = {"(": ")", "[": "]", "{": "}"}


def parse_maths(text: str, placeholder: Callable[[str], Maths] | None = None) -> Maths:
    """What isn't understood is printed as it was typed. `placeholder` gives each `<name>`."""
    try:
        return _Parser(text, placeholder).group("", 0)[0]
    except RecursionError:
        return Words(text)


class _Parser:
    def __init__(self, text: str, placeholder: Callable[[str], Maths] | None) -> None:
        self.placeholder = placeholder
        self.pending = [(m.lastgroup, m[m.lastgroup or 0]) for m in _TOKENS.finditer(text)][::-1]

    def group(self, closing: str, depth: int) -> tuple[Maths, bool]:
        """The items up to a closing bracket, and whether it was found."""
        items: list[Maths] = []
        while self.pending and self.pending[-1] != ("other", closing):
            if self.pending[-1] in (("other", "_"), ("other", "^")):
                items.append(self.scripted(items.pop() if items else Words(""), depth))
            else:
                items.append(self.item(depth))
        is_closed = bool(self.pending and self.pending.pop())
        return items[0] if len(items) == 1 else maths.Row(tuple(items)), is_closed

    def scripted(self, base: Maths, depth: int) -> Maths:
        scripts: dict[str, Maths] = {}
        while self.pending and self.pending[-1] in (("other", "_"), ("other", "^")):
            mark = self.pending.pop()[1]
            script = self.item(depth + 1)
            scripts[mark] = maths.row(scripts[mark], script) if mark in scripts else script
        if scripts == {"^": Words("°")}:
            return maths.row(base, Words("°"))
        return maths.Scripts(base, scripts.get("_"), scripts.get("^"))

    def item(self, depth: int) -> Maths:
        if depth > _DEEPEST:
            raise RecursionError
        kind, text = self.pending.pop() if self.pending else ("words", "")
        match kind:
            case "command":
                return self.command(text, depth)
            case "placeholder":
                return self.placeholder(text) if self.placeholder else Words(f"<{text}>")
            case "number":
                is_plain = text[0] != "0" or text == "0" or text.startswith("0.")
                return Number(float(text), 15) if is_plain and len(text) < 16 else Words(text)
            case "letter":
                return Symbol(text)
            case "unit":
                return Words(" " + text)
            case "other":
                return self.other(text, depth)
        return Words(text)

    def other(self, text: str, depth: int) -> Maths:
        if text == "√":
            return self.command("sqrt", depth)
        if text not in _CLOSING:
            return Words(" ") if text == "~" else Operator(text)
        inside, is_closed = self.group(_CLOSING[text], depth + 1)
        if not is_closed:
            return maths.row(Operator(text), inside)
        return inside if text == "{" else maths.Brackets(inside, text + _CLOSING[text])

    def command(self, name: str, depth: int) -> Maths:
        if name in ("frac", "dfrac", "tfrac"):
            return maths.Fraction(self.argument(depth), self.argument(depth))
        if name == "sqrt":
            return maths.Root(self.argument(depth))
        if name in SPELLINGS:
            return Symbol(SPELLINGS[name])
        if name in _SIGNS:
            return Operator(_SIGNS[name])
        if name in _IGNORED:
            return maths.Row(())
        if name in _FUNCTIONS:
            is_tight = self.pending and self.pending[-1][1] in ("(", "^", "_", "left")
            return Words(name if is_tight else name + " ")
        if name in ("circ", "degree"):
            return Words("°")
        return Words(_SPACES.get(name) or (name if name in "{}%$&#_" else "\\" + name))

    def argument(self, depth: int) -> Maths:
        found = self.item(depth + 1)
        return found.inside if isinstance(found, maths.Brackets) else found
