"""Topic 09: each case's numbers from its text alone, without the library; and the fields of the task of 2013."""

from helpers import find, rows

from aktuarlib import practice
from aktuarlib.practice import casebook


def loadings(text):
    return 1 - find(text, r"$\Delta$ = # %") / 100, find(text, r"$\gamma$ = # €")


def switch(text):
    (x, z, m), (kept, fixed) = find(text, "$x$ = # Jahren…$z$ = # Monats…nach # Jahren"), loadings(text)
    cap, extra = find(text, "Rückstellung von # €; aus dem gesetzlichen Zuschlag sind # €")
    D, N, U = ({row[0]: row[k] for row in rows(text)[1:]} for k in (4, 5, 6))
    b = (U[x] + fixed * N[x]) / (12 * kept * N[x] - z * D[x])
    saved = (12 * kept * b - fixed) * (N[x] - N[x + m]) - (U[x] - U[x + m])  # retrospectively
    charged = z * b * D[x] * (N[x] - N[x + m]) / (N[x] - N[x + 5])
    return {
        "premium": b,
        "reserve": (saved - z * b * D[x]) / D[x + m],
        "transfer": min((saved - charged) / D[x + m], cap) + extra,
    }


def limited_rise(text):
    (age, paid, cap), (kept, fixed) = find(text, "genau #. Nach…er # € im Monat…dauerhaft auf # %"), loadings(text)
    A_old, a_old, A, a = next(row[1:] for row in rows(text) if row[0] == age)

    def need(benefits, annuity, monthly):
        return benefits - (12 * kept * monthly - fixed) * annuity

    reserve = need(A_old, a_old, paid)
    return {
        "reserve": reserve,
        "premium": paid + (need(A, a, paid) - reserve) / (12 * kept * a),
        "single": need(A, a, paid * (1 + cap / 100)) - reserve,
    }


CASE_ROUTES = {"case.ageing.switch": switch, "case.ageing.limited_rise": limited_rise}


def test_the_cohorts_totals_pass_as_printed_and_follow_a_wrong_count():
    task = casebook.chapter_task("pv2013.1")
    printed = {"b_heads": "406", "b_reserve": "9.894,28", "b_risk_premium": "158.746", "b_portfolio": "4.017.077,68"}
    assert task.score(printed) == 4 + 6 + 2 + 2
    assert task.score({"b_risk_premium": "158.900", "b_portfolio": "4.019.000"}) == 0
    assert task.score({"b_heads": "447", "b_claims": "391", "b_risk_premium": str(447 * 391)}) == 4 + 2


def test_the_reserve_passes_when_rounded_as_the_text_says():
    for seed in range(10):
        case = practice.case("case.ageing.switch", seed)
        assert "Leistungsbarwerte auf den Euro und Beiträge auf den Cent" in case.text
        (x, z), (kept, fixed) = find(case.text, "$x$ = # Jahren…$z$ = # Monats"), loadings(case.text)
        m = find(next(part.text for part in case.parts if part.key == "reserve"), "nach # Jahren")
        values = {row[0]: (round(row[6] / row[4]), round(row[5] / row[4], 4)) for row in rows(case.text)[1:]}
        (A, a), (later_A, later_a) = values[x], values[x + m]
        b = round((A + fixed * a) / (12 * kept * a - z), 2)
        reserve = later_A - (12 * kept * b - fixed) * later_a
        assert case.score({"premium": f"{b:.2f}".replace(".", ","), "reserve": f"{reserve:.0f}"}) == 5 + 6
