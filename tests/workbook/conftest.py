import re

import pytest


@pytest.fixture
def opened(chromium):
    """Open an exported file. The test fails if it asks for anything else or a script fails."""
    context, trouble, own = chromium.new_context(viewport={"width": 1280, "height": 720}), [], set()
    page = context.new_page()
    page.set_default_timeout(120_000)
    page.route(re.compile("^https?:"), lambda route: route.abort())
    page.on("pageerror", trouble.append)
    page.on("console", lambda message: message.type == "error" and trouble.append(message.text))
    page.on("request", lambda r: r.url in own or r.url.startswith("data:") or trouble.append(r.url))

    def open_file(path, *linked):
        own.update(each.as_uri() for each in (path, *linked))
        page.goto(path.as_uri())
        if path.stem != "index":
            page.wait_for_selector("body[data-ready]", state="attached")
        return page

    open_file.page = page
    yield open_file
    context.close()
    assert trouble == []
