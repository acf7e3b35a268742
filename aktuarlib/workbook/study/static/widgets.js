// What widgets cannot do from Python. Above all: what a click or key in a widget brings is scrolled into view,
// if it has the class "aktuarlib-reveal".

const WANTED = ".aktuarlib-reveal";
const PATIENCE = 15_000; // how long the kernel may take to answer, in ms
const MARGIN = 8;

function scrollTo(target, cell) {
  const scroller = cell.closest(".aktuarlib-page, .jp-WindowedPanel-outer");
  const box = target.getBoundingClientRect();
  if (!scroller || !box.height) return;
  const view = scroller.getBoundingClientRect();
  const bars = [...cell.querySelectorAll(".aktuarlib-sticky")].filter(bar => !target.contains(bar));
  if (bars.some(bar => bar.contains(target))) return;
  const covered = Math.max(0, ...bars.map(bar => bar.getBoundingClientRect().height));
  const toTop = box.top - view.top - covered - MARGIN;
  const toBottom = box.bottom - view.bottom + MARGIN;
  scroller.scrollTop += Math.min(toTop, Math.max(toBottom, 0));
}

// Follow the first such element that appears in `cell`, also while its formulas and pictures make it grow.
function follow(cell) {
  const known = new Set(cell.querySelectorAll(WANTED));
  let fresh = [];
  const sizes = new ResizeObserver(() => {
    const shown = [...cell.querySelectorAll(WANTED)].find(node => fresh.includes(node) && node.offsetHeight);
    if (shown) scrollTo(shown, cell);
  });
  const changes = new MutationObserver(() => {
    const present = [...cell.querySelectorAll(WANTED)];
    for (const node of known) if (!present.includes(node)) known.delete(node);
    const added = present.filter(node => !known.has(node));
    if (!added.length) return;
    fresh = [...fresh, ...added];
    for (const node of added) known.add(node);
    for (const node of [cell, ...added]) sizes.observe(node);
  });
  changes.observe(cell, { subtree: true, childList: true, attributeFilter: ["class"] });
  const timer = setTimeout(stop, PATIENCE);
  function stop() {
    clearTimeout(timer);
    changes.disconnect();
    sizes.disconnect();
  }
  return stop;
}

function revealAnswers() {
  let stop;
  const begin = ({ target }) => {
    stop?.();
    const cell = target.closest?.(".jupyter-widgets")?.closest(".aktuarlib-cell, .jp-Cell");
    stop = cell && !target.closest(".aktuarlib-explorer") ? follow(cell) : undefined;
  };
  for (const type of ["click", "keydown", "change"]) document.addEventListener(type, begin, true);
  for (const type of ["wheel", "touchmove"]) document.addEventListener(type, () => stop?.(), { passive: true });
}

export function assistWidgets() {
  revealAnswers();
  // Typing into a slider's field replaces its value.
  document.addEventListener("focusin", ({ target }) => target.matches?.(".aktuarlib-slider input") && target.select());
}
