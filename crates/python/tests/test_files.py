"""`verify` gives the command's verdict on each reference file."""

import json
from pathlib import Path

import bernoulli as b
import pytest

REFERENCE = Path(__file__).parents[3] / "tests/reference/files.jsonl"
CASES = [case for case in map(json.loads, REFERENCE.read_text().splitlines()) if case["arguments"].startswith("verify")]
FLAGS = {"--numerator": {"part": "numerator"}, "--by-position": {"by_position": True}, "--plus": {"plus": True}}
KEYWORDS = {"--sequence": "sequence", "--divide-by": "sequence", "--column": "column", "--step": "step"}


def status_of(arguments, text):
    _, indices, _, *flags = arguments.split()
    options = {}
    words = iter(flags)
    for flag in words:
        options.update(FLAGS.get(flag) or {KEYWORDS[flag]: next(words)})
    first, _, last = indices.partition("..")
    try:
        b.verify(range(int(first), int(last or first) + 1, int(options.pop("step", 1))), text, **options)
    except b.MismatchError:
        return 1
    except ValueError:
        return 2
    return 0


@pytest.mark.parametrize("case", CASES)
def test_the_verdict_is_the_command_s(case):
    allowed = case["status"] if isinstance(case["status"], list) else [case["status"]]
    assert status_of(case["arguments"], case["content"]) in allowed


def test_a_failure_names_the_keyword_that_would_help():
    with pytest.raises(b.MismatchError, match="part='numerator'"):
        b.verify(12, "-691")
    with pytest.raises(ValueError, match="by_position=True"):
        b.verify(range(1, 6, 2), "1 1\n2 2\n3 16", sequence="zigzag")
