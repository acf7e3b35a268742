"""Topic 11: Anwartschaft."""

from helpers import find, numbers, rows

from aktuarlib import practice


def root(f):
    """Of a linear function."""
    return f(0) / (f(0) - f(1))


def costs(text):
    initial, conversion, share = find(text, r"\alpha^a = #$…\alpha^u = #$…\Delta^a$ = # %")
    return initial, conversion, 1 - share / 100


def rate(text):
    net, share, premium = numbers(text)
    return net / 12 / (1 - share / 100) / premium


def deterioration(text):
    m, q, later, a, E = find(text, "dauert # Jahre…um # %…€, mit … monatlich # €…{x+m} = #$…D_x = #$")
    return E * a * 12 * later * sum([q / 100] * int(m))


def average(text):
    premium, share = find(text, "kostet # €…gehen # %")
    net = 12 * premium * (1 - share / 100)
    return root(lambda s: sum(g * (s * net * a - need) for _, g, a, need in rows(text)[1:]))


def small(text):
    (x, D, N, b), (u, Du, Nu, bu) = rows(text)[1:]
    (initial, conversion, kept), alpha, q = costs(text), find(text, r"\alpha = #$"), find(text, "$q$ = # %") / 100

    def surplus(s):
        uncovered = conversion * (bu - s * b) - alpha * bu
        return 12 * kept * s * b * (N - Nu) - initial * s * b * D - uncovered * Du - 12 * bu * q * (u - x) * Nu

    return root(surplus)


def large(text):
    b, V, a, E = find(text, "Eintrittsalters, # €…von # €…{m}} = #$…D_x = #$")
    initial, conversion, kept = costs(text)
    return root(lambda s: s * b * (12 * kept * a - initial) - E * (V + conversion * (b - s * b)))


SECOND_ROUTES = {f"anwartschaft.{route.__name__}": route for route in (rate, deterioration, average, small, large)}


def test_the_small_rate_shows_each_step_with_the_texts_numbers():
    solution = practice.generate("anwartschaft.small", 2).solution
    for step in ("(43.258 - 28.722) / 1.864 = 7{,}7983", "1.346 / 1.864 = 0{,}7221", "28.722 / 1.346 = 21{,}3388"):
        assert step in solution
