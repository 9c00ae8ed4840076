"""A design as JSON. It is plain ASCII, so it survives any console."""

import json

from gearcad.calc.results import Design, as_json


def json_text(design: Design, one_line: bool = False) -> str:
    return json.dumps(as_json(design), indent=None if one_line else 2, allow_nan=False)
