#!/usr/bin/env python3
"""Writes english.txt from SCOWL's word lists, as Debian's wamerican-small and wamerican-large have them."""
import re
import sys
from pathlib import Path

FOLDER = Path(sys.argv[1] if len(sys.argv) > 1 else "/usr/share/dict")
# The same as in hyphens.rs.
ENDINGS = ["s", "r", "d", "es", "ed", "er", "rs", "ers", "ing"]
PREFIXES = {"self", "non"}
# Words that are far more often a syllable of a longer one.
SYLLABLES = set(
    """able ably age ages ally ant ante ants ate bar con cons den des die ding dis ers her hood ins inter
    ion ions ism its king less ling lings men min mis per ping pre pro red res ring ship ships sing sub
    ted ten tic tics ties tin ting ward wards""".split()
)
KEPT = set("up of to early only family daily friendly business supply weekly monthly yearly".split())


def words(name: str) -> list[str]:
    found = (FOLDER / name).read_text().split()
    return sorted((word for word in found if re.fullmatch("[a-z]+", word)), key=len)


def is_in(word: str, listed: set[str]) -> bool:
    stems = [word.removesuffix(ending) for ending in ENDINGS]
    return word in listed or any(len(stem) >= 4 and stem in listed for stem in stems)


common: set[str] = set()
for word in sorted([*words("american-english-small"), *KEPT], key=len):
    is_plain = 3 <= len(word) <= 12 and not word.endswith(("ly", "ness")) and word not in SYLLABLES
    if (is_plain or word in KEPT) and not is_in(word, common):
        common.add(word)

joined: set[str] = set()
for word in words("american-english-large"):
    halves = [(word[:at], word[at:]) for at in range(2, len(word) - 2)]
    is_two = any((head in PREFIXES or is_in(head, common)) and is_in(tail, common) for head, tail in halves)
    if is_two and not is_in(word, common) and not is_in(word, joined):
        joined.add(word)

lines = (word + "+" * (word in joined) + "\n" for word in sorted(common | joined))
Path(__file__).with_suffix(".txt").write_text("".join(lines))
