// The chapters by field and title, with the outline of the open one.
import { element } from "./dom.js";
import * as server from "./server.js";

const FOLLOWS = 80; // a section is current once its heading is this near the top, in pixels

export class Sidebar {
  node = element("nav", { class: "aktuarlib-sidebar", "aria-label": "Kapitel" });
  #items = new Map();
  #sections = [];
  #outline = element("ul", { class: "aktuarlib-outline" });

  #item({ path, number, title }) {
    const parts = [number && element("span", { class: "aktuarlib-number" }, `${number} `), element("span", {}, title)];
    this.#items.set(path, element("li", {}, element("a", { href: server.address("lab/tree", path) }, ...parts)));
    return this.#items.get(path);
  }

  fill(groups) {
    this.#items.clear();
    const lists = groups.flatMap(({ name, entries }) => [
      name && element("div", { class: "aktuarlib-field" }, name),
      element("ul", name ? {} : { class: "aktuarlib-tools" }, ...entries.map(entry => this.#item(entry))),
    ]);
    this.node.replaceChildren(...lists);
    this.chapters = new Set(groups.flatMap(({ entries }) => entries.filter(e => e.number).map(e => e.path)));
  }

  mark(chapter) {
    this.node.querySelector("[aria-current=page]")?.removeAttribute("aria-current");
    const item = this.#items.get(chapter.path);
    const headings = [...chapter.sheet.querySelectorAll(".aktuarlib-cell > .jp-RenderedMarkdown h2")];
    this.#sections = headings.map(heading => {
      const cell = encodeURIComponent(heading.closest(".aktuarlib-cell").dataset.id);
      const link = element("a", { href: `#cell-id=${cell}` }, heading.textContent.replace(/[$\\{}]/g, ""));
      link.addEventListener("click", event => {
        event.preventDefault();
        chapter.place.goTo(heading);
        chapter.page.focus({ preventScroll: true });
      });
      return { heading, link };
    });
    this.#outline.replaceChildren(...this.#sections.map(({ link }) => element("li", {}, link)));
    this.#outline.remove();
    const tool = item?.parentNode.matches(".aktuarlib-tools");
    if (tool) item.parentNode.after(this.#outline);
    else item?.append(this.#outline);
    item?.firstChild.setAttribute("aria-current", "page");
    if (tool) this.node.scrollTop = 0;
    else item?.scrollIntoView({ block: "nearest" });
    this.follow(chapter);
  }

  follow(chapter) {
    const line = chapter.page.getBoundingClientRect().top + FOLLOWS;
    const current = this.#sections.findLast(({ heading }) => heading.getBoundingClientRect().top < line);
    for (const section of this.#sections) section.link.classList.toggle("aktuarlib-here", section === current);
  }
}
