// Typesetting a whole chapter takes seconds. What is near the screen goes first, and the rest when there is time.

const PAUSE = 40; // between two cells, in ms, so that a slider gets its turn

export class Formulas {
  #waiting;
  #nearby;
  #typesetter;

  constructor(typesetter, scroller, cells) {
    this.#typesetter = typesetter;
    const prose = cells.filter(({ type, source }) => type === "markdown" && /[$\\]/.test(source));
    this.#waiting = new Set(prose.map(cell => cell.node));
    const arrive = entries => entries.forEach(entry => entry.isIntersecting && this.typeset(entry.target));
    this.#nearby = new IntersectionObserver(arrive, { root: scroller, rootMargin: "100% 0px" });
    for (const node of this.#waiting) this.#nearby.observe(node);
  }

  async typeset(node) {
    // MathJax measures the surrounding text, which it cannot do in a closed fold or on a hidden page.
    if (!node.offsetHeight || node.matches("details:not([open]) > div") || !this.#waiting.delete(node)) return;
    this.#nearby.unobserve(node);
    await this.#typesetter.typeset(node);
  }

  async finish() {
    for (const node of this.#waiting) {
      await new Promise(resolve => setTimeout(resolve, PAUSE));
      await this.typeset(node);
    }
  }

  dispose() {
    this.#waiting.clear();
    this.#nearby.disconnect();
  }
}
