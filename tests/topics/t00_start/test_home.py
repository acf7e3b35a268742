"""The top of the start page."""

import json
from datetime import timedelta

from bs4 import BeautifulSoup

from aktuarlib import exams, resources
from aktuarlib.practice import goal, progress
from aktuarlib.topics.t00_start import home


def shown(page, selector):
    html = page.page.outputs[0]["data"]["text/html"]
    return [tag.get_text() for tag in BeautifulSoup(html, "html.parser").select(selector)]


def test_what_is_due_and_the_chapters_follow_the_goal(monkeypatch):
    progress.Progress().record("karup.slope", 1, progress.AGAIN)
    tomorrow = progress.now() + timedelta(1)
    monkeypatch.setattr(progress, "now", lambda: tomorrow)
    page = home.Home()
    assert shown(page, ".aktuarlib-cards a")[1] == "Training Eine Übung ist fällig"
    assert not shown(page, ".aktuarlib-aside")
    page.goal.value = "pensions"
    assert goal.chosen() == home.Home().goal.value == "pensions"
    assert shown(page, ".aktuarlib-cards a")[1] == "Training Nichts ist fällig"
    paler = shown(page, ".aktuarlib-aside a")
    assert "12 Pflegepool" in paler and "15 Pensionszusagen" not in paler


def test_it_goes_on_with_the_last_chapter(tmp_path, monkeypatch):
    monkeypatch.setenv("AKTUARLIB_STUDY", str(tmp_path / "study.json"))
    assert shown(home.Home(), ".aktuarlib-cards a")[0].startswith("Anfangen")
    (tmp_path / "study.json").write_text(json.dumps({"last": "12_pflegepool.ipynb"}), encoding="utf-8")
    assert shown(home.Home(), ".aktuarlib-cards a")[0] == "Weiterlernen 12 Pflegepool"


def test_the_stored_page_links_every_chapter():
    stored = (resources.NOTEBOOKS / "00_start.ipynb").read_text(encoding="utf-8")
    assert [topic.notebook for topic in exams.topics().values() if f"{topic.notebook}.ipynb" not in stored] == []
