"""Topic 22: each case's numbers from its text alone, without the library."""

from helpers import find, rows
from topics.t22_markov_modelle.test_topic import care_of, chance, level_premium, matrices, value


def disability(text):
    age, pension = find(text, "im Alter #. In…je # €")
    chain = matrices(text)[int(age - rows(text)[1][0]) :][:3]
    premium = level_premium(chain, pension)
    return {"disabled": chance(chain, 0, 1), "premium": premium, "reserve": value(chain[1:], 1, pension, premium)}


def care(text):
    (light, severe), (group, worse, dead) = care_of(text), find(text, "sind # Personen…sind # von…und # gestorben")
    return {"severe": severe, "light": light, "year_end": (group - worse - dead) * light + worse * severe}


CASE_ROUTES = {"case.markov.disability": disability, "case.markov.care": care}
