"""The document of `overstow verify --json` as one self-contained HTML page."""

import json
import re
from collections import Counter
from functools import partial

import jinja2

from ...formats.errors import counted
from ...formats.writing import Document
from ...spec.set_cover import SetCover
from . import figures, flaws, graph
from .notation import maths, titled
from .playground import playground

_METHODS = {
    "all-sizes": "Z3",
    "second-solver": "cvc5",
    "coq": "Coq",
    "bounded": "Bounded",
    "one-query": "No lemmas",
    "exhaustive": "Exhaustive",
    "sampled": "Sampled",
}
_TEMPLATES = jinja2.Environment(loader=jinja2.PackageLoader(__package__, "."), autoescape=True)
_TEMPLATES.filters.update(maths=maths, titled=titled, counted=counted)
_TEMPLATES.filters.update(json=partial(json.dumps, ensure_ascii=False))
_TEMPLATES.globals.update(methods=_METHODS, figures=figures, moments=flaws.moments)


def render(run: Document, example: SetCover | None = None) -> str:
    """Every verdict and figure on the page is read from `run`, or computed by `spec`.

    The report's reduction is shown on `example`, or else on its own Example 8.
    """
    main, audit = run["theorems"][0], run["audit"] or {"steps": [], "errata": []}
    steps, errata = audit["steps"], audit["errata"]
    facts = (fact for user in (*run["claims"], *steps) for fact in user["assumes"])
    page = _TEMPLATES.get_template("report.html" if main["main"] else "theorem.html").render(
        run=run,
        main=main,
        cited=list(dict.fromkeys(facts)),
        claims={claim["id"]: claim for claim in run["claims"]},
        steps={step["id"]: step for step in steps},
        flaw_of={id: (i, flaw) for i, flaw in enumerate(errata, 1) for id in flaw["steps"]},
        step_counts=Counter(step["status"] for step in steps),
        graph=graph.lay_out(steps),
        example=playground(example) if main["main"] else None,
    )
    return re.sub(r"\n\s*\n", "\n", page) + "\n"
