"""The component gives the reference's rows, and refuses where it might trap."""

import gzip
import sys
from hashlib import sha256

import pytest
from command_line import PARSER, fraction_text, output_of, question_of, value_text
from host import PATH, ROOT, Host, Refused, question, record, terms
from wasmtime.component import Variant

sys.set_int_max_str_digits(0)

BERNOULLI = terms("bernoulli")


def reference(name):
    return [line.split("\t") for line in (ROOT / f"tests/reference/{name}.tsv").read_text().splitlines()[1:]]


def digest(text):
    return sha256(text.encode()).hexdigest()


def point(numerator, denominator):
    return Variant("bernoulli-polynomial", record(numerator=numerator, denominator=denominator))


@pytest.fixture(scope="module")
def host():
    return Host()


def test_it_is_no_larger_than_the_module():
    own, module = (len(gzip.compress(path.read_bytes())) for path in [PATH, ROOT / "target/npm/simd128.wasm"])
    assert own <= module


def test_exact_values_equal_the_reference(host):
    for n, *_, expected in reference("exact"):
        if int(n) <= 100_000:
            assert digest(f"{fraction_text(host.call('bernoulli', int(n)))}\n") == expected


def test_rounded_values_and_residues_equal_the_reference(host):
    for name, form in [("rounded", "digits"), ("residues", "residue")]:
        for n, argument, expected in reference(name):
            [row] = host.rows(question(BERNOULLI, int(n), form=(form, int(argument))))
            assert value_text(row.value) == expected


# Python takes half a minute over the rows of the one that is left out.
COMMANDS = [row[1:] for row in reference("commands") if not row[1].startswith("0..500000")]


@pytest.mark.parametrize(("arguments", "expected"), COMMANDS, ids=[arguments for arguments, _ in COMMANDS])
def test_a_request_equals_the_reference(host, arguments, expected):
    given = PARSER.parse_args(arguments.split(" "))
    output = output_of(given, host.rows(question_of(given)))
    assert expected in (output.removesuffix("\n"), f"sha256:{digest(output)}")


def test_the_other_subjects_give_their_known_values(host):
    def value(subject, n, **choices):
        [row] = host.rows(question(subject, n, **choices))
        return row.value

    assert value_text(value(BERNOULLI, 1, plus=True)) == "1/2"
    assert value_text(value(Variant("bernoulli-polynomial"), 2)) == "x^2 - x + 1/6"
    assert value_text(value(Variant("power-sum"), 1, form=("residue", 7))) == "4*x^2 + 4*x"
    assert value_text(value(point("-2", "-6"), 2)) == "-1/18"
    assert value_text(value(Variant("character-over-index", -4), 5)) == "-5/2"
    assert value(Variant("character", record(modulus=5, number=2)), 3).payload.order == 4
    assert value(Variant("pi"), 5).payload == "3.14159"
    zeta = value(Variant("zeta"), 4).payload
    assert (fraction_text(zeta.coefficient), zeta.power) == ("1/90", 4)
    for name in ["agoh", "agoh-exact"]:
        report = value(Variant(name), 100).payload
        assert (report.primes, report.composites, report.counterexamples) == (25, 74, [])


def test_an_estimate_grows_with_the_work(host):
    small, large = (vars(host.call("estimate", question(BERNOULLI, n))) for n in [10**5, 10**6])
    assert all(large[name] > 4 * small[name] for name in ["seconds", "memory-bytes", "text-bytes"])


@pytest.mark.parametrize(
    ("argument", "asked"),
    [
        ("index", question(BERNOULLI, -2)),
        ("index", question(BERNOULLI, 4, 2)),
        ("index", question(BERNOULLI, 0, 4, step=0)),
        ("index", question(Variant("zeta"), -(2**63), 2**63 - 1)),
        ("index", question(BERNOULLI, 2**63 - 1, step=2**64 - 1)),
        ("index", question(terms("over-factorial"), 2 * 10**9, form=("residue", 10**9 + 7))),
        ("modulus", question(BERNOULLI, 12, form=("residue", 0))),
        ("modulus", question(Variant("bernoulli-polynomial"), 12, form=("residue", 7))),
        ("digits", question(BERNOULLI, 12, form=("digits", 2**64 - 1))),
        ("x", question(point("1", "0"), 2)),
        ("x", question(point("", "é"), 2)),
        ("character", question(Variant("character", -(2**63)), 2)),
        ("character", question(Variant("character", record(modulus=0, number=0)), 2)),
        ("memory", question(BERNOULLI, 10**6, memory=10**6)),
    ],
)
def test_bad_input_is_refused_and_the_instance_goes_on(host, argument, asked):
    with pytest.raises(Refused) as refused:
        host.rows(asked)
    assert refused.value.argument == argument
    assert fraction_text(host.call("bernoulli", 12)) == "-691/2730"


def test_an_index_past_the_limit_is_refused_with_any_remedy(host):
    for n, remedies in [(10**8, ["round"]), (2**64 - 1, [])]:
        with pytest.raises(Refused) as refused:
            host.call("bernoulli", n)
        assert (refused.value.argument, refused.value.remedies) == ("index", remedies)


HUNGRY = [
    question(BERNOULLI, 60_000),
    question(BERNOULLI, 0, 2500),
    question(BERNOULLI, 300_000, 300_020, form=("residue", 10**9 + 7)),
    question(BERNOULLI, 1000, form=("digits", 300_000)),
    question(Variant("bernoulli-polynomial"), 2500),
    question(Variant("bernoulli-polynomial"), 1500, form=("digits", 3000)),
    question(point("1", "3"), 2000),
    question(Variant("pi"), 400_000),
    question(Variant("irregular-pairs"), 100_003),
    question(Variant("character", record(modulus=1009, number=11)), 101),
]


@pytest.mark.parametrize("asked", HUNGRY)
def test_under_a_cap_that_it_is_not_told_of_it_answers_or_refuses(host, asked):
    expected = [value_text(row.value) for row in host.rows(asked)]
    outcomes = set()
    for megabytes in [2, 3, 5, 8, 13, 21, 100]:
        capped = Host(megabytes * 10**6)
        try:
            assert [value_text(row.value) for row in capped.rows(asked)] == expected
            outcomes.add("answer")
        except Refused as refusal:
            outcomes.add(refusal.argument)
        assert fraction_text(capped.call("bernoulli", 12)) == "-691/2730"
    assert "answer" in outcomes and outcomes <= {"answer", "memory"}


def test_work_that_cannot_fit_such_a_cap_is_refused():
    with pytest.raises(Refused) as refused:
        Host(10**7).call("bernoulli", 10**6)
    assert refused.value.argument == "memory"


def test_answers_hold_their_memory_until_they_are_dropped():
    capped = Host(40 * 10**6)
    asked = question(BERNOULLI, 100_000)
    held = []
    with pytest.raises(Refused) as refused:
        while len(held) < 100:
            held.append(capped.call("ask", asked))
    assert refused.value.argument == "memory" and held
    for answers in held:
        assert capped.next(answers).index == 100_000
    for answers in held:
        answers.drop(capped.store)
    assert len(capped.rows(asked)) == 1
