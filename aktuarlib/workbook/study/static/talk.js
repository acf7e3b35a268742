// Presenting: one slide at a time, large, with each solution uncovered step by step. The widgets stay live.
import { button, element } from "./dom.js";

const WIDTH = 920; // the page is enlarged until this many pixels fill the screen
const EXPLORER_WIDTH = 1100;
const KEYS = { PageDown: 1, PageUp: -1, " ": 1, ArrowRight: 1, ArrowLeft: -1 };
const OWNS_KEYS = "input, textarea, select, button, summary, .noUi-handle, .jupyter-widgets [tabindex]";

// A step is a list of nodes. A formula or table comes with the paragraph that announces it.
function stepsOf(cell) {
  if (cell.fold !== "inside" || cell.type !== "markdown") return [[cell.node]];
  const steps = [];
  for (const block of cell.node.firstChild.children) {
    const formula = block.textContent.startsWith("$$") || block.matches(":has(> mjx-container[display]:only-child)");
    if (steps.length && (formula || block.matches("table, ul, ol"))) steps.at(-1).push(block);
    else steps.push([block]);
  }
  return [[cell.node, ...(steps[0] ?? [])], ...steps.slice(1)];
}

// A slide is a list of steps. A solution is one slide, which grows like a blackboard.
function slidesOf(cells) {
  const slides = [];
  for (const cell of cells.filter(({ slide }) => slide !== "skip")) {
    const opens = !slides.length || cell.fold === "opens" || (cell.slide === "slide" && !cell.fold);
    if (opens) slides.push([cell.fold ? [cell.node.parentNode] : []]);
    if (cell.fold === "inside") slides.at(-1).push(...stepsOf(cell));
    else slides.at(-1).at(-1).push(cell.node);
  }
  return slides;
}

export class Talk {
  #chapter;
  #slides;
  #slide;
  #step = 0;
  #counter = element("span");
  #ending = new AbortController();
  #controls = element(
    "div",
    { class: "aktuarlib-talk" },
    element("span", {}, "Leertaste: weiter · Esc: Ende"),
    button("Zurück", () => this.#go(-1)),
    this.#counter,
    button("Weiter", () => this.#go(1)),
    button("Präsentation beenden", () => this.end()),
  );

  constructor(chapter) {
    this.#chapter = chapter;
    this.#slides = slidesOf(chapter.cells);
    const here = chapter.place.cell?.node;
    this.#slide = Math.max(this.#slides.findIndex(steps => steps.flat().includes(here)), 0);
    chapter.place.hold(false);
    chapter.node.append(this.#controls);
    document.body.classList.add("aktuarlib-presenting");
    const { signal } = this.#ending;
    document.addEventListener("keydown", event => this.#key(event), { signal, capture: true });
    document.addEventListener("fullscreenchange", () => document.fullscreenElement || this.end(), { signal });
    window.addEventListener("resize", () => this.#show(), { signal });
    document.documentElement.requestFullscreen?.().catch(() => {});
    this.#show();
  }

  #key(event) {
    if (event.key === "Escape") return this.end();
    const direction = KEYS[event.key];
    if (!direction || event.altKey || (!event.key.startsWith("Page") && this.#belongsTo(event))) return;
    event.preventDefault();
    event.stopPropagation();
    this.#go(event.shiftKey ? -direction : direction);
  }

  #belongsTo({ key, target }) {
    return target.matches(OWNS_KEYS) && !(key === " " && target.matches("summary, .noUi-handle"));
  }

  // What does not fit the screen is scrolled through before the next step comes.
  #go(direction) {
    const { page } = this.#chapter;
    const steps = this.#slides[this.#slide];
    const rest = page.scrollHeight - page.clientHeight - page.scrollTop;
    page.focus({ preventScroll: true });
    if (direction > 0 && rest > 40) return void (page.scrollTop += 0.8 * page.clientHeight);
    if (steps[this.#step + direction]) {
      this.#step += direction;
    } else if (this.#slides[this.#slide + direction]) {
      this.#slide += direction;
      this.#step = direction > 0 ? 0 : this.#slides[this.#slide].length - 1;
    }
    return this.#show();
  }

  // An explorer's sliders and picture have to be on screen together.
  #enlarge(explorer) {
    const { page, sheet } = this.#chapter;
    const wide = page.offsetWidth / (explorer ? EXPLORER_WIDTH : WIDTH);
    sheet.style.zoom = Math.max(wide, 1);
    if (explorer) sheet.style.zoom = Math.max((wide * page.clientHeight) / page.scrollHeight, 1);
  }

  async #show() {
    const { cells, formulas, page } = this.#chapter;
    const steps = this.#slides[this.#slide].slice(0, this.#step + 1);
    const shown = new Set(steps.flat());
    for (const node of new Set([...cells.map(cell => cell.node), ...this.#slides.flat(2)])) {
      node.classList.toggle("aktuarlib-later", !shown.has(node));
      if (node.matches(".aktuarlib-solution")) node.open = shown.has(node);
    }
    this.#enlarge([...shown].some(node => node.querySelector(":scope > .jp-OutputArea .aktuarlib-explorer")));
    this.#counter.textContent = `${this.#slide + 1} / ${this.#slides.length}`;
    if (!this.#controls.contains(document.activeElement)) page.focus({ preventScroll: true });
    await Promise.all([...shown].map(node => formulas.typeset(node)));
    const newest = steps.at(-1)[0].getBoundingClientRect().top - page.getBoundingClientRect().top;
    page.scrollTop = this.#step ? page.scrollTop + newest - 20 : 0;
  }

  end() {
    if (this.#ending.signal.aborted) return;
    const { sheet, place, page } = this.#chapter;
    this.#ending.abort();
    this.#controls.remove();
    document.body.classList.remove("aktuarlib-presenting");
    for (const node of sheet.querySelectorAll(".aktuarlib-later")) node.classList.remove("aktuarlib-later");
    sheet.style.zoom = "";
    if (document.fullscreenElement) document.exitFullscreen();
    place.goTo(this.#slides[this.#slide][0].find(node => node.matches(".aktuarlib-cell")));
    page.focus({ preventScroll: true });
  }
}
