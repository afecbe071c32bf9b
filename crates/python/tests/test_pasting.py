"""gp, Python and rustc read the command's lists as meant. BERNOULLI names the command."""

import ast
import os
import subprocess

import mpmath
import pytest
import sympy


def output_of(*command, given=None):
    return subprocess.run(command, input=given, capture_output=True, text=True, check=True).stdout.strip()


def pasted(request):
    return output_of(os.environ["BERNOULLI"], *request.split(), "--format", "list")


@pytest.mark.parametrize(
    ("request_", "check"),
    [
        ("0..40", "v == vector(41, k, bernfrac(k - 1))"),
        ("euler 0..20", "v == vector(21, k, eulerfrac(k - 1))"),
        ("0..40 --mod 1009", "v == lift(Mod(vector(41, k, bernfrac(k - 1)), 1009))"),
        ("poly 0..9", "v == vector(10, k, bernpol(k - 1))"),
        ("2..30 --digits 30", "normlp(v - vector(29, k, bernfrac(k + 1))) < 1e-20"),
        ("2..9 --float f64", "normlp(v - vector(8, k, bernfrac(k + 1))) < 1e-15"),
        ("zeta 2..8 --step 2", "normlp(subst(v, pi, Pi) - vector(4, k, zeta(2 * k))) < 1e-30"),
        ("irregular 70", "v == [[37, 32], [59, 44], [67, 58]]"),
    ],
)
def test_gp_reads_a_list(request_, check):
    assert output_of("gp", "-q", "-f", given=f"v = {pasted(request_)}; print({check})\n") == "1"


def test_python_reads_a_list():
    doubles = [float(sympy.bernoulli(n)) for n in range(2, 41)]
    assert ast.literal_eval(pasted("2..40 --float f64")) == doubles
    assert eval(pasted("2..40")) == doubles
    assert ast.literal_eval(pasted("euler 0..30")) == [sympy.euler(n) for n in range(31)]
    assert ast.literal_eval(pasted("irregular 60")) == [[37, 32], [59, 44]]


def test_rustc_reads_a_list(tmp_path):
    (tmp_path / "main.rs").write_text(f"""
        const DOUBLES: [f64; 39] = {pasted("2..40 --float f64")};
        const SINGLES: [f32; 2] = {pasted("2..3 --float f32")};
        const INTEGERS: [i128; 31] = {pasted("euler 0..30")};
        const PAIRS: [[u32; 2]; 2] = {pasted("irregular 60")};
        fn main() {{ println!("{{:?}}", (DOUBLES, SINGLES, INTEGERS, PAIRS)); }}
    """)
    output_of("rustc", "-o", tmp_path / "main", tmp_path / "main.rs")
    assert ast.literal_eval(output_of(tmp_path / "main")) == (
        [float(sympy.bernoulli(n)) for n in range(2, 41)],
        [0.16666667, 0.0],
        [mpmath.eulernum(n, exact=True) for n in range(31)],
        [[37, 32], [59, 44]],
    )
