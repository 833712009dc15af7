"""The list of commands. Each imports its solver only when it runs."""

import click

from .audit import audit
from .check import check
from .instances import draw, reduce, score, solve
from .prove import prove
from .refute import find, refute
from .verify import report, verify


class _InOrder(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(self.commands)


@click.group(
    cls=_InOrder,
    commands=[verify, prove, check, refute, find, audit, reduce, solve, score, draw, report],
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
    epilog="Exit codes: 0 holds or answered, 1 refuted or illegal, 2 bad input, 3 undecided.",
)
@click.version_option(package_name="overstow", message="%(prog)s %(version)s")
def overstow() -> None:
    """Machine checks of the proof that minimizing lid overstows is NP-complete.

    The proof is Ajspur, Jensen and Guilbert's (ITU TR-2008-107). It reduces set cover to the
    Minimum Lid Overstow problem (MLO). Start with `overstow verify`.
    """
