"""All that the report's sentences speak of, and the language in which they are written down."""
# ruff: noqa: F403

from functools import partial as partial

from ...all_sizes.library import layout as layout
from ...all_sizes.mlo import *
from ...all_sizes.repairs.definitions import *
from ...all_sizes.repairs.lemmas import *
from ...all_sizes.repairs.shorthand import *
from ...all_sizes.set_cover.problem import *
from ...all_sizes.set_cover.reduction import *
from ...all_sizes.set_cover.totals import is_optimal as is_optimal
from ...language import *
from ...logic.counting import ones as ones
from ...logic.kernel.notation import *
from ...logic.tactics import *
from ...logic.written import *
