"""The HTML and XML layouts in `templates/`, which escape every value put into them."""

from jinja2 import Environment, FileSystemLoader, StrictUndefined

from exgen.files import data_folder


def layouts_in(folder: str) -> Environment:
    return Environment(
        loader=FileSystemLoader(data_folder("templates") / folder),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        auto_reload=False,
    )
