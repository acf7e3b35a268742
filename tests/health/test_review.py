"""The triggering factors and the rise of a premium."""

import numpy as np
import pandas as pd
import pytest
from helpers import SHARED

from aktuarlib import health
from aktuarlib.health import review, teaching
from aktuarlib.mortality import LifeTable

CLAIMS = teaching.tariff().commutation["K"]


def test_the_premium_of_the_dav_working_group():
    if not (path := SHARED / "samples" / "pkv_tariff.csv").exists():
        pytest.skip("the DAV working group's tariff is not in ../shared/samples")
    data, costs = pd.read_csv(path, index_col="age"), health.Costs(3.5 / 12, 0.057, 1215.87)
    tariff = health.Tariff(
        LifeTable(data["q"]), 1901.007 * review.profile(data["profile"]), 0.027, data["lapse"], costs
    )
    assert round(tariff.premium(43) / 12, 2) == 529.01


def test_ageing_alone_leaves_the_base_claims_unchanged():
    profile = review.profile(CLAIMS)
    for lives in np.random.default_rng(25).integers(0, 500, (3, len(CLAIMS))):
        assert review.base_claims(lives @ CLAIMS + 900, lives, profile, 900) == pytest.approx(CLAIMS[40])


def test_the_extrapolation_is_that_of_anlage_2_and_of_a_fitted_line():
    g1, g2, g3 = years = np.random.default_rng(25).uniform(1500, 2500, (3, 20))
    assert review.extrapolated(*years) == pytest.approx(3 / 2 * (g3 - g1) + (g1 + g2 + g3) / 3)
    assert review.claims_factor(*years, 2000) == pytest.approx([4.5, 1] @ np.polyfit([0.5, 1.5, 2.5], years, 1) / 2000)


def test_a_factor_triggers_only_beyond_the_threshold_and_in_both_directions():
    assert [review.triggers(f) for f in (0.8999, 0.9, 1.1, 1.1001)] == [True, False, False, True]
    assert [review.triggers(f, 0.05) for f in (1.05, 1.0501)] == [False, True]


@pytest.mark.parametrize(("multiple", "band"), [(0.9, (71, 95)), (1.1, (21, 45))])
def test_the_mortality_factor_by_backward_recursion(multiple, band):
    def values(q):
        found = {101: 0}
        for age in range(100, 20, -1):
            found[age] = CLAIMS[age] + (1 - q[age]) * found[age + 1] / 1.025
        return pd.Series(found).sort_index()

    quotients = values(multiple * teaching.TABLE.q) / values(teaching.TABLE.q)
    result = review.mortality_review(teaching.TABLE, teaching.TABLE.scaled(multiple), CLAIMS, 0.025)
    assert result.factor == pytest.approx(quotients.loc[band[0] : band[1]].mean())


def test_daily_benefits_need_no_old_ages():
    tables, claims = (teaching.TABLE, teaching.TABLE.scaled(0.9)), CLAIMS.loc[:67]
    assert list(review.mortality_review(*tables, claims, 0.025, review.DAILY_BENEFIT_BANDS).means) == [
        (21, 45),
        (46, 65),
    ]
    with pytest.raises(ValueError, match="21 bis 95"):
        review.mortality_review(*tables, claims, 0.025)


def test_the_rise_is_that_of_a_full_adjustment_whatever_the_entry_age():
    old, new = (teaching.tariff(claims_level=level, costs=teaching.COSTS) for level in (1, 1.08))
    result = old.adjust(new, 60, old.premium([25, 40, 55]))
    assert result.new - result.old == pytest.approx(
        review.premium_rise(0.08 * old.benefits(60), old.annuity(60), old.costs)
    )


def test_linear_claims_are_met_exactly_whenever_the_factor_triggers():
    seen = 1000 + 40 * np.arange(10)
    assert review.calculated_path(seen, 1100) == pytest.approx([1100] * 6 + [1240] * 4)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: review.profile(CLAIMS.loc[50:]), "Normierungsalter"),
        (lambda: review.base_claims(100, [0, 0], [1, 2]), "gewichtete Bestand"),
        (lambda: review.base_claims(100, [1, 2], [1, 2], 101), "risk_loadings"),
        (lambda: review.claims_factor(1, 1, 1, 0), "calculated"),
        (lambda: review.triggers(1.2, 0.15), "threshold"),
        (lambda: review.calculated_path([1, 2, 3], 1), "fünf Jahren"),
    ],
)
def test_bad_input_is_named(call, message):
    with pytest.raises(ValueError, match=message):
        call()
