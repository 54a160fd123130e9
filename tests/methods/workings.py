"""Reading a derivation: its results, what they rest on, and its page as text."""

from exgen.documents.text_writer import plain_blocks
from exgen.mechanics.query import query
from exgen.methods.quantity import inputs
from tests.methods.printed import faults


def value(work, name, *arguments):
    return work.quantities[query(name, *arguments)].value


def rests_on(quantity):
    """The names of all the quantities that this one is worked out from."""
    found, waiting = set(), [quantity]
    while waiting:
        new = set(inputs(waiting.pop().source)) - found
        found |= new
        waiting += new
    return {str(each.name) for each in found if each.name}


def text_of(work):
    return " ".join(plain_blocks(work.blocks(), work.notation.language).split())


def page_of(work):
    """The text, once each of its lines has followed from its printed numbers."""
    assert faults(work.blocks(), work.notation.language) == []
    return text_of(work)
