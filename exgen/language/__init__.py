"""The wording of every page, in one catalogue a language."""

import tomllib
from functools import cache
from pathlib import Path

_FOLDER = Path(__file__).parent
LANGUAGES = tuple(sorted(path.stem for path in _FOLDER.glob("*.toml")))


@cache
def catalogue(language: str) -> dict[str, str]:
    """Every phrase of a language, by `topic.name`."""
    topics = tomllib.loads((_FOLDER / f"{language}.toml").read_text(encoding="utf-8"))
    return {
        f"{topic}.{name}": text
        for topic, phrases in topics.items()
        for name, text in phrases.items()
    }


def phrase(language: str, key: str, /, **values: object) -> str:
    """A plain-text phrase with its `{placeholders}` filled in."""
    return catalogue(language)[key].format(**values)
