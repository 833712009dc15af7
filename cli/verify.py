import click


@click.command()
def verify() -> None: ...
@click.command()
def report() -> None: ...
