// Filters the sentences and shows them a page at a time, beginning while the file still loads.
// Their markup comes ready made and escaped; nothing here builds markup from text.
"use strict";
(() => {
  const PAGE_SIZE = 25;
  const WORD = /[\p{L}\p{N}][\p{L}\p{M}\p{N}]*|\S/gu;
  const TERM = /["“]([^"”]+)["”]?|\S+/gu;
  const EXACT_FRAME = "frame:";

  const [tools, filter, limit, status, shown, pager, previous, pages, next, store] =
    "tools filter limit status shown pager previous pages next store"
      .split(" ")
      .map((id) => document.getElementById(id));
  const switcher = tools.querySelector(".switch");

  const sentences = [];
  const inventories = new Set();
  let lastRead = document.currentScript;
  let hasChosen = false;
  let terms = [];
  let matches = [];
  let onScreen = [];
  let page = 0;

  const number = (count) => count.toLocaleString("en");
  const counted = (count) => `${number(count)} sentence${count === 1 ? "" : "s"}`;

  // Words without case or accents, each after a space: a term matches from the start of a word.
  function folded(text) {
    const bare = text.normalize("NFKD").replace(/\p{M}/gu, "").replaceAll("’", "'").toLowerCase();
    return ` ${(bare.match(WORD) ?? []).join(" ")}`;
  }

  function termsOf(query) {
    return [...query.matchAll(TERM)].map(([term, phrase]) =>
      term.toLowerCase().startsWith(EXACT_FRAME)
        ? { frame: term.slice(EXACT_FRAME.length).toLowerCase() }
        : { words: folded(phrase ?? term) },
    ).filter((term) => term.frame !== "");
  }

  function searchable(words, frames) {
    return { words: folded(`${words} ${frames}`), frames: frames.toLowerCase().split(" ") };
  }

  const holds = (item, term) =>
    term.words ? item.words.includes(term.words) : item.frames.includes(term.frame);
  const isMatch = (sentence) => terms.every((term) => holds(sentence, term));

  // An element with nothing after it may still be loading.
  function readArrivals() {
    while (lastRead.nextElementSibling?.nextSibling) {
      lastRead = lastRead.nextElementSibling;
      const { words = "", frames = "", inventories: names } = lastRead.dataset;
      const sentence = { source: lastRead, ...searchable(words, frames) };
      sentences.push(sentence);
      if (isMatch(sentence)) matches.push(sentence);
      if (names) names.split(" ").forEach((name) => inventories.add(name));
    }
    limit.hidden = sentences.length <= Number(limit.dataset.limit);
    offerInventories();
    show();
  }

  function offerInventories() {
    const buttons = [...switcher.elements];
    for (const button of buttons) {
      button.parentElement.hidden = button.value !== "all" && !inventories.has(button.value);
    }
    switcher.hidden = inventories.size < 2;
    if (!hasChosen) buttons.find((button) => !button.parentElement.hidden).checked = true;
  }

  function cardOf(sentence) {
    const template = document.createElement("template");
    template.innerHTML = sentence.source.textContent;
    return template.content;
  }

  // Cards that are in place already stay as they are, with whatever the reader has opened.
  function show() {
    const wanted = matches.slice(page * PAGE_SIZE, (page + 1) * PAGE_SIZE);
    if (onScreen.some((sentence, at) => sentence !== wanted[at])) {
      shown.replaceChildren();
      onScreen = [];
    }
    shown.append(...wanted.slice(onScreen.length).map(cardOf));
    onScreen = wanted;
    highlight();
    showPosition();
  }

  function highlight() {
    for (const name of shown.querySelectorAll(".frame")) {
      const isFound = (term) => holds(searchable("", name.textContent), term);
      name.classList.toggle("found", terms.some(isFound));
    }
    if (!CSS.highlights) return;
    const wanted = terms.flatMap((term) => term.words?.match(/ \S+/g) ?? []);
    const found = new Highlight();
    for (const line of wanted.length ? shown.querySelectorAll(".sentence") : []) {
      const walker = document.createTreeWalker(line, NodeFilter.SHOW_TEXT);
      while (walker.nextNode()) {
        for (const { 0: word, index } of walker.currentNode.data.matchAll(WORD)) {
          if (!wanted.some((start) => folded(word).startsWith(start))) continue;
          const [node, end] = [walker.currentNode, index + word.length];
          const span = { startContainer: node, startOffset: index, endContainer: node, endOffset: end };
          found.add(new StaticRange(span));
        }
      }
    }
    CSS.highlights.set("found", found);
  }

  function showPosition() {
    const count = Math.ceil(matches.length / PAGE_SIZE);
    const stretch = (at) =>
      `${number(at * PAGE_SIZE + 1)}–${number(Math.min((at + 1) * PAGE_SIZE, matches.length))}`;
    const total = `${terms.length ? `${number(matches.length)} of ` : ""}${counted(sentences.length)}`;
    const position = count > 1 ? `, showing ${stretch(page)}` : "";
    const loading = document.readyState === "loading" ? " (loading)" : "";
    status.textContent = total + position + loading;
    pager.hidden = count < 2 || Boolean(loading);
    if (pager.hidden) return;
    pages.replaceChildren(...Array.from({ length: count }, (_, at) => new Option(stretch(at))));
    pages.selectedIndex = page;
    previous.disabled = page === 0;
    next.disabled = page === count - 1;
  }

  function search(query) {
    if (filter.value !== query) filter.value = query;
    terms = termsOf(query);
    matches = sentences.filter(isMatch);
    turnTo(0);
  }

  function turnTo(wanted) {
    page = wanted;
    show();
    scrollTo(0, 0);
  }

  function readOn(wanted) {
    turnTo(wanted);
    shown.focus({ preventScroll: true });
  }

  filter.addEventListener("input", () => search(filter.value));
  switcher.addEventListener("change", () => (hasChosen = true));
  previous.addEventListener("click", () => readOn(page - 1));
  next.addEventListener("click", () => readOn(page + 1));
  pages.addEventListener("change", () => turnTo(pages.selectedIndex));
  shown.addEventListener("click", ({ target }) => {
    if (target.matches(".frame") && getSelection().isCollapsed) {
      search(EXACT_FRAME + target.textContent);
    }
  });
  document.addEventListener("keydown", (event) => {
    if (event.key === "/" && event.target !== filter && !event.ctrlKey && !event.metaKey) {
      event.preventDefault();
      filter.focus();
      filter.select();
    } else if (event.key === "Escape" && filter.value && !event.isComposing) {
      search("");
    }
  });

  const arrivals = new MutationObserver(readArrivals);
  arrivals.observe(store, { childList: true });
  document.addEventListener("DOMContentLoaded", () => {
    arrivals.disconnect();
    readArrivals();
  });
  tools.hidden = false;
})();
