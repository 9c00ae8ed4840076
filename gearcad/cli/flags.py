"""The keys as flags: --face-width 20, --pinion.teeth 24, --keyway."""

import re
import textwrap
from collections.abc import Callable, Collection, Mapping, Sequence

from gearcad.errors import DesignError, nearest_words, refusal, spell
from gearcad.spec.declaration import Key, plain_name
from gearcad.spec.values import Allowance, Switch

Finder = Callable[[str], tuple[str, Key]]
_PLAIN_NUMBER = re.compile(r"[+-]?\d*[.,]?\d+")


def flag_of(path: str) -> str:
    return "--" + path.replace("_", "-")


def _is_value(token: str) -> bool:
    return not token.startswith("--") and token not in ("-o", "-h")


def _take_value(path: str, key: Key, tokens: list[str]) -> object:
    following = tokens[0] if tokens and _is_value(tokens[0]) else None
    if isinstance(key.type, Switch):
        return tokens.pop(0) if following and key.type.knows(following) else True
    if following is None:
        example = key.example if isinstance(key.example, tuple) else [key.example]
        advice = f"Try {flag_of(path)} {' '.join(map(spell, example))}."
        raise refusal(path, None, "needs a value", advice)
    if isinstance(key.type, Allowance) and _PLAIN_NUMBER.fullmatch(following):
        return [tokens.pop(0) for _ in tokens[:2]]
    return tokens.pop(0)


def split_keys(
    arguments: Sequence[str], options: Collection[str], find: Finder
) -> tuple[list[str], dict[str, object]]:
    """Parts the keys from the rest. argparse would take -0.05,-0.1 for a flag."""
    rest: list[str] = []
    keys: dict[str, object] = {}
    tokens = list(arguments)
    while tokens:
        token = tokens.pop(0)
        flag, equals, attached = token.partition("=")
        if token == "--":
            return [*rest, token, *tokens], keys
        if not token.startswith("--") or flag in options:
            rest.append(token)
            continue
        name, negated = re.subn(r"(^|\.)no[-_]", r"\1", flag[2:])
        try:
            path, key = find(name)
        except DesignError:
            nearest = nearest_words(flag, options)[0]
            if len(set(flag) ^ set(nearest)) <= 1:
                raise DesignError(f"{flag}: no such option. Did you mean {nearest}?") from None
            raise
        if negated and (equals or not isinstance(key.type, Switch)):
            raise refusal(plain_name(flag[2:]), None, "no such key", f"Try {flag_of(path)}.")
        value = False if negated else attached if equals else _take_value(path, key, tokens)
        if path in keys:
            raise refusal(path, value, "is given twice", "Keep one.")
        keys[path] = value
    return rest, keys


def key_help(keys: Mapping[str, Key]) -> str:
    lines = ["keys:"]
    for name, key in keys.items():
        default = "" if key.default in (None, "", False) else f" (default {spell(key.default)})"
        text = f"{key.help}{f' [{key.unit}]' * bool(key.unit)}: {key.type.describe()}{default}"
        first = f"  {flag_of(name):<29}"
        lines.append(textwrap.fill(text, 100, initial_indent=first, subsequent_indent=" " * 31))
    return "\n".join(lines)
