import sys
from pathlib import Path

import click


@click.command("serve")
@click.argument("build", type=click.Path(path_type=Path))
@click.option(
    "--port",
    type=click.IntRange(0, 65535),
    default=8000,
    show_default=True,
    help="The port to listen on; 0 picks a free one.",
)
@click.option(
    "--host",
    default="127.0.0.1",
    show_default=True,
    help="The address to listen on; 0.0.0.0 lets other computers in.",
)
def command(build: Path, port: int, host: str) -> None:
    """Run the class's web page for BUILD, until Ctrl+C.

    Students open their private links, and submit answers. What they send is kept in
    BUILD/private, where `exgen grade BUILD` finds it too.
    """
    from exgen.web.server import Server

    server = Server(build, host, port)
    course = server.course
    click.echo(f"Serving {course.edition().record.settings.title} at {server.url}")
    # Redirected output is a log, and no place for the secret.
    if sys.stdout.isatty():
        click.echo(f"Your page, with the students' links: {server.url}/instructor#{course.secret}")
    else:
        click.echo(f"Your page, with the students' links: {server.url}/instructor")
        click.echo(f"Its secret is in {course.secret_file}")
    if server.is_local:
        click.echo("Only this computer can reach it. Stop it with Ctrl+C.", err=True)
    else:
        warning = "Warning: plain HTTP lets others on the network read links. Put it behind HTTPS."
        click.echo(warning, err=True)
    server.run()
