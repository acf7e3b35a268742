// A handout's folds, its typesetting, what scrolls sideways, and printing.
const SCROLLERS = ".table, .picture, mjx-container[display='true']";

// What is wider than the page says so, and can be reached and scrolled by keyboard.
const watcher = new ResizeObserver((changes) => requestAnimationFrame(() => {
  const boxes = changes.map(({ target }) => [target, target.scrollWidth > target.clientWidth + 2]);
  for (const [box, wide] of boxes.filter(([box, wide]) => wide !== box.classList.contains("wide"))) {
    box.classList.toggle("wide", wide);
    box.tabIndex = wide ? 0 : -1;
    if (wide) box.before(Object.assign(document.createElement("span"), { className: "sideways", textContent: "↔ seitlich verschiebbar" }));
    else if (box.previousSibling?.className === "sideways") box.previousSibling.remove();
  }
}));

window.typeset = (...roots) => {
  MathJax.typeset(roots);
  for (const root of roots) {
    window.holdPunctuation(root);
    // On a narrow screen a formula shrinks by up to a fifth; beyond that its own box scrolls.
    for (const svg of root.querySelectorAll("mjx-container > svg[width$=ex]")) {
      svg.style.setProperty("--least", `${0.8 * parseFloat(svg.getAttribute("width"))}ex`);
    }
    for (const box of [root, ...root.querySelectorAll(SCROLLERS)]) if (box.matches(SCROLLERS)) watcher.observe(box);
  }
};

// A fold is typeset when it is first opened.
function unfold(fold) {
  fold.open = true;
  fold.dispatchEvent(new Event("unfold"));
  if (!fold.classList.contains("later")) return;
  fold.classList.remove("later");
  window.typeset(fold);
}

// In slices from the top, so that the page can be read and used meanwhile.
window.typesetPage = async () => {
  for (const fold of document.querySelectorAll("details:not([open])")) fold.classList.add("later");
  window.beforeTypesetting?.();
  for (const fold of document.querySelectorAll("details[open]")) unfold(fold);
  document.addEventListener("toggle", ({ target }) => target.open && unfold(target), true);
  const blocks = [...document.querySelectorAll("main > :not(.later), .later > summary")];
  while (blocks.length) {
    window.typeset(...blocks.splice(0, 12));
    document.body.dataset.usable = "yes";
    await new Promise((resolve) => { setTimeout(resolve); });
  }
};

window.afterTypesetting = () => {
  const target = document.getElementById(decodeURIComponent(location.hash.slice(1)));
  if (target?.closest("details")) unfold(target.closest("details"));
  target?.scrollIntoView();
};

document.getElementById("unfold")?.addEventListener("click", ({ target }) => {
  const open = target.textContent.includes("aufklappen");
  document.querySelectorAll("details.solution").forEach((fold) => { fold.open = open; });
  target.textContent = `Alle Lösungen ${open ? "zuklappen" : "aufklappen"}`;
});

let closed = [];
addEventListener("beforeprint", () => {
  closed = [...closed, ...document.querySelectorAll("details:not([open], .code)")];
  closed.forEach(unfold);
  const solutions = [...document.querySelectorAll(".exercise .on-paper, .stage .on-paper")];
  solutions.forEach((solution) => solution.classList.replace("on-paper", "printed"));
  if (solutions.length) window.typeset(...solutions);
});
addEventListener("afterprint", () => closed.splice(0).forEach((fold) => { fold.open = false; }));
