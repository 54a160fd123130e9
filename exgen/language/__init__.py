"""The wording of every page, in one catalogue a language."""

import tomllib
from functools import cache
from pathlib import Path

_FOLDER = Path(__file__).parent
LANGUAGES = ("en", "es")


@cache
def catalogue(language: str) -> dict[str, str]:
    """Every phrase of a language, by `topic.name`."""
    return {
        f"{topic}.{name}": text
        for path in sorted((_FOLDER / language).glob("*.toml"))
        for topic, phrases in tomllib.loads(path.read_text(encoding="utf-8")).items()
        for name, text in phrases.items()
    }


def phrase(language: str, key: str, /, **values: object) -> str:
    """A plain-text phrase with its `{placeholders}` filled in."""
    return catalogue(language)[key].format(**values)
