"""The one error that bad input raises, and the wording that all refusals share."""

from collections.abc import Iterable


class DesignError(ValueError):
    """Input that was refused. The message names the key, the cause and a value that works."""

    def __init__(self, message: str, key: str | None = None) -> None:
        super().__init__(message)
        self.key = key


def spell(value: object) -> str:
    """A value as a design file would hold it, cut short if it is long."""
    if isinstance(value, bool):
        return "true" if value else "false"
    if isinstance(value, float):
        return f"{value:.10g}"
    if isinstance(value, int) and abs(value) > 10**30:
        return "a number of more than 30 digits"
    if isinstance(value, list | tuple):
        return "[" + ", ".join(spell(item) for item in value[:6]) + "]"
    text = "".join(c if c.isprintable() else " " for c in str(value)[:300])
    text = text if len(text) <= 60 else text[:57] + "..."
    return f'"{text}"' if isinstance(value, str) else text


def refusal(key: str, value: object, why: str, advice: str) -> DesignError:
    """The error for one key. `value` is None where the key was not given."""
    head = key if value is None else f"{key} = {spell(value)}"
    return DesignError(f"{head}: {why}. {advice}", key)


def try_value(key: str, value: object) -> str:
    return f"Try {key} = {spell(value)}."


def nearest_words(word: str, known: Iterable[str], count: int = 1) -> list[str]:
    """The known words that are spelt most like `word`; never none."""
    from difflib import get_close_matches

    folded = {each.casefold(): each for each in known}
    return [folded[each] for each in get_close_matches(word[:80].casefold(), folded, count, 0)]
