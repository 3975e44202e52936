"""Any ordering code. Which kind of part it is follows from the code."""

import re
from functools import lru_cache

from standards.catalogues.gaes import ThreadCode, read_thread_code
from standards.catalogues.nb_bushes import Bush, read_bush_code
from standards.catalogues.nb_shafts import ShaftCode, read_shaft_code
from standards.catalogues.screw_codes import ScrewCode, read_screw_code

Code = ScrewCode | ThreadCode | ShaftCode | Bush


@lru_cache(maxsize=256)
def read_code(text: str) -> Code | None:
    """None for a text that is no known code at all. Raises CodeError for one that is, but is wrong."""
    code = " ".join(re.sub("[–—−]", "-", re.sub("[×*]", "X", text)).upper().replace(",", ".").split())
    return read_screw_code(code) or read_thread_code(code) or read_shaft_code(code) or read_bush_code(code)
