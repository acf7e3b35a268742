"""The formula reader: identities, near misses, spellings, refusals, and seeded fuzzing."""

import random
from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from aktuarlib.practice import Task, formulas, same_formula
from aktuarlib.practice.formulas import FormulaError, Symbol, standard

USUAL = standard.vocabulary(standard.STANDARD)


@pytest.mark.parametrize(
    ("first", "second"),
    [
        ("(N_x - N_{x+n}) / D_x", "ä(x,n)"),
        ("(N(x)-N(x+n))/D(x)", "ae(x; n)"),
        ("1 - d ä_{x:n}", "A(x,n)"),
        ("summe(k, 0, n-1, v^k p(x,k))", "ä(x,n)"),
        ("summe(k; 0; omega-x; v^(k+1) d(x+k)) / l_x", "A_x"),
        ("vq_xD_x", "C_x"),
        ("v N_x - N_{x+1}", "M_x"),
        ("ä_x = 1 + v p_x ä(x+1)", "a(x)+1"),
        ("d(1+i)", "i"),
        ("S(1-v)", "S*d"),
        ("S(x+1)", "S_x - N_x"),
        ("0,5α n", r"\alpha \cdot n : 2"),
        ("[1−v²]/d", "1+v"),
        ("ä(40,20)", "(N40 - N_60)/D(40)"),
        ("max(0,5; i)", "0.5"),
        ("-v^2", "0-v*v"),
        ("2^3^2", "512"),
        ("Σ(j; 1; n; v^j)", "(1-v^n)/i"),
        ("e^(-n ln(1+i))", "v^n"),
        ("N(x+0,5*2)", "N_{x+1}"),
        ("i/2m", "i m/2"),
        ("40‰ S", "4%*S"),
    ],
)
def test_equivalent_forms_pass(first, second):
    assert same_formula(first, second) and same_formula(second, first)


@pytest.mark.parametrize(
    "miss",
    [
        "(N_x - N_{x+n+1}) / D_x",
        "(N_x - N_{x+n-1}) / D_x",
        "(N_{x+1} - N_{x+n}) / D_x",
        "(N_x - N_{x+n}) / D_{x+1}",
        "(N_x - N_x+n) / D_x",
        "N_x - N_{x+n} / D_x",
        "(1 - A(x,n)) / i",
        "(1 - v^n) / d",
        "a(x,n)",
        "ä(x,m)",
        "ä(y,n)",
        "ä(x,n) * 1,00001",
    ],
)
def test_a_near_miss_fails(miss):
    assert not same_formula(miss, "ä(x,n)")


@pytest.mark.parametrize(
    ("entry", "sentence"),
    [
        ("N_x / Zins", "„Zins“ gehört hier nicht"),
        ("(N_x - 1", "Klammer ist noch offen"),
        ("N_x)", "fehlt die passende"),
        ("(1]", "fehlt die passende"),
        ("1 +", "noch nicht zu Ende"),
        ("1 + * 2", "fehlt ein Wert"),
        ("N / 2", "braucht einen erlaubten Index"),
        ("N(x,n)", "nur als N"),
        ("i_x", "keinen Index"),
        ("wurzel n", "mit Klammern"),
        ("summe(k=0; n; v^k)", "von; bis"),
        ("1 2", "Rechenzeichen"),
        ("N(x+1/2)", "ganzes Alter"),
        ("1/(x-x)", "Durch null"),
        ("wurzel(-1)", "keinen Wert"),
        ("", "Tragen Sie"),
        ("1+" * 250 + "1", "500 Zeichen"),
        ("(" * 200 + "1" + ")" * 200, "geschachtelt"),
        ("-" * 400 + "1", "geschachtelt"),
        ("2^" * 240 + "2", "geschachtelt"),
        ("9^9^9", "zu groß"),
        ("summe(k; 0; 9^99; summe(t; 0; 9^99; 1))", "zu viele Summanden"),
        ("__import__('os')", "passt nicht"),
    ],
    ids=lambda value: value[:20],
)
def test_what_cannot_be_read_gets_a_sentence(entry, sentence):
    with pytest.raises(FormulaError, match=sentence):
        same_formula(entry, "1")


@pytest.mark.parametrize("entry", ["q^aa(x) P^a", "q_x^aa*P^{a}", "q^{aa}_{x} Pa", "qaa_x·P^a", "RKW q^aa_x/2"])
def test_own_symbols_have_their_spellings(entry):
    own = [Symbol("q^aa(x)", "", (0, 1)), Symbol("P^a", ""), Symbol("RKW", "", "2 P^a"), "x", "q(x)", "P"]
    assert formulas.same(entry, "P^a q^aa(x)", standard.vocabulary(own))
    assert not formulas.same("P q(x)", entry, standard.vocabulary(own))


def test_the_reading_shows_the_brackets():
    assert formulas.typeset("N_x+n/2m", USUAL) == r"N_{x} + \frac{n}{2} \cdot m"
    assert formulas.typeset("(1+i)^(n-t)-(v-1)", USUAL) == r"{\left(1 + i\right)}^{n - t} - \left(v - 1\right)"


def combine(inner):
    def apply(sign, left, right):
        value = {"+": left[1] + right[1], "-": left[1] - right[1], "*": left[1] * right[1]}[sign]
        return f"({left[0]} {sign} {right[0]})", value

    return st.builds(apply, st.sampled_from("+-*"), inner, inner)


TENTHS = st.integers(0, 99).map(lambda k: (f"{k // 10},{k % 10}", Fraction(k, 10)))
TERMS = st.sampled_from(["i", "v^n", "N_x", "D_{x+t}", "ä(x,n)", "alpha", "2", "q(x+1)", "(1-β)"])


@given(st.recursive(TENTHS, combine, max_leaves=10))
@settings(max_examples=150)
def test_arithmetic_agrees_with_exact_fractions(case):
    assert formulas.arithmetic(case[0]) == pytest.approx([float(case[1])], abs=1e-6)


@given(TERMS, TERMS, TERMS)
def test_the_laws_of_algebra_hold(a, b, c):
    a, b, c = (f"({term})" for term in (a, b, c))
    assert same_formula(f"{a}({b}+{c})", f"{c}*{a} + {b}{a}") and same_formula(f"{a}/{b}/{c}", f"{a}/({c}{b})")
    assert not same_formula(f"{a}{b}/{c}", f"{a}{b}/{c} (1+q_x)")


def test_any_input_gets_a_verdict_or_a_sentence():
    pieces = [
        *"()[]{}_^+-*/,;.:=%‰\\$<² 0129xnivdSNäα√Σ\n\x00٣",
        "ä(",
        "N_",
        "x+n",
        "max(",
        "summe(",
        "ln(",
        "1e9",
        "99",
    ]
    draw, read = random.Random(1), 0
    for _ in range(6000):
        entry = "".join(draw.choices(pieces, k=draw.randint(1, 9)))
        try:
            tex = formulas.typeset(entry, USUAL)
            assert same_formula(entry, entry) and tex.count("{") == tex.count("}") and not set(tex) & set("<$%"), entry
            read += 1
        except FormulaError as error:
            assert str(error).endswith("."), entry
        assert Task("", 1).check(entry).message, entry
    assert read > 200
