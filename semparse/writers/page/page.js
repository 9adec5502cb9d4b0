// Where the reader is, and the controls that move them. Back and Forward work as between pages.
const FIRST_DRAWING = 500; // sentences; while the file loads, it is drawn again as they multiply
const GROWTH = 8;

const filter = byId("filter");
let place = { isOverview: true, query: "", pick: null, page: 0 };
let nextDrawing = FIRST_DRAWING;
let overviewScroll = 0;
let lastFollowed = null;

function draw() {
  const { isOverview, query } = place;
  if (filter.value !== query) filter.value = query;
  byId("overview").hidden = !isOverview;
  byId("sentences").hidden = isOverview;
  byId("to-overview").ariaPressed = isOverview;
  byId("to-sentences").ariaPressed = !isOverview;
  byId("limit").hidden = corpus.sentences.length <= Number(byId("limit").dataset.limit);
  inventorySwitch.hidden = isOverview || corpus.inventories.size < 2;
  offerInventories();
  if (isOverview) drawOverview(query);
  else place.page = drawSentences(place);
}

function moveTo(wanted) {
  if (place.isOverview) overviewScroll = scrollY;
  place = wanted;
  draw();
  scrollTo(0, place.isOverview ? overviewScroll : 0);
}

function go(change) {
  const wanted = { ...place, page: 0, ...change };
  if (wanted.isOverview !== place.isOverview) {
    history.replaceState(place, "");
    history.pushState(wanted, "");
  }
  moveTo(wanted);
}

function readOn(change) {
  go({ isOverview: false, ...change });
  shown.focus({ preventScroll: true });
}

function follow(pick) {
  lastFollowed = document.activeElement;
  readOn({ pick: Object.keys(pick).length ? pick : null });
}

function backToOverview() {
  go({ isOverview: true, pick: null });
  lastFollowed?.focus({ preventScroll: true });
}

const on = (id, type, listener) => byId(id).addEventListener(type, listener);
on("filter", "input", () => go({ isOverview: false, query: filter.value }));
on("to-overview", "click", backToOverview);
on("to-sentences", "click", () => go({ isOverview: false, pick: null }));
on("unpick", "click", () => readOn({ pick: null }));
on("previous", "click", () => readOn({ page: place.page - 1 }));
on("next", "click", () => readOn({ page: place.page + 1 }));
on("page-number", "change", ({ target }) => go({ page: Math.floor(target.valueAsNumber || 1) - 1 }));
on("scope", "change", ({ target }) => {
  hasChosenScope ||= target.name === "factuality";
  draw();
});
on("field", "change", () => {
  hasChosenField = true;
  draw();
});
on("shown", "click", ({ target }) => {
  if (target.matches(".frame") && getSelection().isCollapsed) {
    go({ query: EXACT_FRAME + target.textContent, pick: null });
  }
});
inventorySwitch.addEventListener("change", () => (hasChosenInventory = true));
document.addEventListener("keydown", (event) => {
  if (event.key === "/" && event.target !== filter && !event.ctrlKey && !event.metaKey) {
    event.preventDefault();
    filter.focus();
    filter.select();
  } else if (event.key === "Escape" && !event.isComposing) {
    if (place.query) go({ query: "" });
    else if (place.pick) backToOverview();
  }
});
history.scrollRestoration = "manual";
addEventListener("popstate", ({ state }) => state && moveTo(state));
addEventListener("resize", () => place.isOverview && draw());

const arrivals = new MutationObserver(() => {
  readArrivals();
  if (corpus.sentences.length < nextDrawing) return;
  nextDrawing = corpus.sentences.length * GROWTH;
  draw();
});
arrivals.observe(store, { childList: true });
document.addEventListener("DOMContentLoaded", () => {
  arrivals.disconnect();
  readArrivals();
  if (!corpus.factualities.size) place.isOverview = false; // there is nothing to count
  draw();
  foldWhenIdle();
});
store.hidden = true;
byId("tools").hidden = false;
