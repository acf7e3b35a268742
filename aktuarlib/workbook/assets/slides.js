// Slides are laid out here, after typesetting, because only the browser knows how tall a formula or a line is.
// A thought that is too long goes on to the next slide; a block too large for any slide is scaled down.
const SQUEEZE = 0.8; // a thought may shrink this far before it is split
const make = (tag, className = "") => Object.assign(document.createElement(tag), { className });
const probe = Object.assign(make("div"), { id: "probe" });

// The blocks of a thought: lists item by item, and folded parts opened.
function blocksOf(parent, steps) {
  return [...parent.childNodes].flatMap((node) => {
    if (node.nodeType !== Node.ELEMENT_NODE) {
      if (!node.textContent.trim()) return [];
      const paragraph = make("p");
      paragraph.append(node);
      node = paragraph;
    }
    if (node.matches("details")) {
      const lead = make("h4");
      lead.append(...(node.querySelector("summary")?.childNodes ?? []));
      node.querySelector("summary")?.remove();
      return [lead, ...blocksOf(node, true)];
    }
    if (node.matches("div.mathjax_ignore")) return blocksOf(node, steps); // a form's example: text and tables
    let parts = [node];
    if (node.matches("ul, ol")) {
      parts = [...node.children].map((item, k) => {
        const list = node.cloneNode();
        if (node.matches("ol")) list.start = node.start + k;
        list.append(item);
        return list;
      });
    } else if (node.matches(".table") && node.querySelectorAll("tbody tr").length > 12) {
      const rows = [...node.querySelectorAll("tbody tr")];
      const size = Math.ceil(rows.length / Math.ceil(rows.length / 11));
      rows.forEach((row) => row.remove());
      parts = [];
      while (rows.length) {
        parts.push(node.cloneNode(true));
        parts.at(-1).querySelector("tbody").append(...rows.splice(0, size));
      }
    }
    if (steps) parts.forEach((part) => part.classList.add("fragment"));
    return parts;
  });
}

function newSheet(titles) {
  const sheet = make("div", "sheet");
  if (titles.length) {
    const heading = make("h2");
    heading.innerHTML = titles.at(-1);
    if (titles.length > 1) heading.prepend(Object.assign(make("small"), { innerHTML: titles.slice(0, -1).join(" · ") }));
    sheet.append(heading);
  }
  sheet.append(make("div", "body"));
  probe.replaceChildren(sheet);
  return sheet;
}

// Scale the sheet's body until it fits, but not below `least`. Return whether it fits.
function fit(sheet, least) {
  const body = sheet.lastChild;
  for (let zoom = 1; zoom >= least - 1e-6; zoom -= 0.04) {
    body.style.zoom = zoom;
    const bottom = body.getBoundingClientRect().bottom - sheet.getBoundingClientRect().top;
    if (bottom <= 676 && body.scrollWidth <= body.clientWidth + 1) return true;
  }
  return false;
}

function fitFigures(sheet) {
  for (const frame of sheet.querySelectorAll(".frame")) {
    const hidden = frame.hidden;
    const figures = frame.querySelector(".figures");
    const inner = make("div");
    inner.append(...figures.childNodes);
    figures.append(inner);
    frame.hidden = false;
    for (let zoom = 1.4; zoom > 0.5; zoom -= 0.05) {
      inner.style.zoom = zoom;
      if (inner.getBoundingClientRect().height <= frame.getBoundingClientRect().height) break;
    }
    frame.hidden = hidden;
  }
}

function finish(sheet) {
  if (!sheet.lastChild.children.length) return;
  probe.replaceChildren(sheet);
  fitFigures(sheet);
  fit(sheet, 0.2);
  sheet.lastChild.firstChild.classList.remove("fragment");
  const section = make("section");
  section.append(sheet);
  document.querySelector(".slides").append(section);
}

// A heading, or a sentence that leads into the next block, must not end a slide.
const leadsOn = (block) => block.matches("h4") || (block.matches("p") && !block.querySelector("[display]") && !/[.!?)]\s*$/.test(block.textContent));

// A short remark on a picture or a table stays on its slide, if there is room.
function commentsOn(shown, blocks) {
  const end = blocks.findIndex((block) => block.matches("h2, h3, h4[id]"));
  const remark = end < 0 ? blocks : blocks.slice(0, end);
  return shown?.matches("figure:not(.explorer), .table") && remark.length > 0
    && remark.every((block) => block.matches("p") && !block.querySelector("[display]"))
    && remark.map((block) => block.textContent).join("").length < 320;
}

window.afterTypesetting = async () => {
  await Promise.all([...document.images].filter((image) => !image.closest("[hidden]")).map((image) => image.decode().catch(() => {})));
  document.body.append(probe);
  let titles = [];
  let sheet = newSheet([]);
  for (const thought of document.querySelectorAll(".thought")) {
    const blocks = blocksOf(thought, thought.matches(".steps"));
    if (commentsOn(sheet.lastChild.lastChild, blocks)) {
      blocks[0].classList.add("fragment");
    } else {
      finish(sheet);
      sheet = newSheet(titles.filter(Boolean));
    }
    for (const block of blocks) {
      if (block.matches("h2[id], h3[id], h4[id]")) {
        finish(sheet);
        titles = titles.slice(0, Number(block.tagName[1]));
        titles[Number(block.tagName[1])] = block.innerHTML;
        sheet = newSheet(titles.filter(Boolean));
        continue;
      }
      const body = sheet.lastChild;
      body.append(block);
      if (body.children.length > 1 && !fit(sheet, SQUEEZE)) {
        const moved = [block];
        const before = block.previousElementSibling;
        if (leadsOn(before)) moved.unshift(before);
        moved.forEach((node) => node.remove());
        finish(sheet);
        sheet = newSheet(titles.filter(Boolean));
        sheet.lastChild.append(...moved);
      }
    }
  }
  finish(sheet);
  probe.remove();
  document.getElementById("source").remove();
  // Give the arrow keys back to the deck once a slider has been dragged or a control chosen.
  document.addEventListener("pointerup", ({ target }) => target.closest("select") || setTimeout(() => document.activeElement.blur()));
  document.addEventListener("change", ({ target }) => target.matches("select") && target.blur());
  await Reveal.initialize({
    width: 1280, height: 720, margin: 0, minScale: 0.1, maxScale: 4, center: false, hash: true,
    slideNumber: "c/t", transition: "none", scrollActivationWidth: null, controlsTutorial: false,
  });
};
