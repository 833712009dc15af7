"""Facts about any MLO instance, for those who reduce a problem to it. docs/library.md lists them.

`loads` is about what is valid and legal, `costs` about #LO, `full_holds` about equation (9),
and `summing` about sums with few terms. `gadgets` has the report's whole idea: `layout` describes
its vessel, and `blockers` and `covers` prove the report's results for it.
"""
# ruff: noqa: F403

from ..mlo import in_naturals as in_naturals
from ..mlo import is_instance as is_instance
from ..mlo import is_legal as is_legal
from ..mlo import is_on_off_port as is_on_off_port
from ..mlo import is_preplaced as is_preplaced
from ..mlo import lid_overstows as lid_overstows
from .costs import *
from .full_holds import *
from .gadgets import *
from .layout import Gadget as Gadget
from .loads import *
from .summing import *
