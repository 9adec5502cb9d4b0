// The overview of the sentences that the filter keeps, under the chosen factuality.
const EXPLANATIONS = {
  fact: "Counting what the writer puts forward as true.",
  negated: "Counting what is said not to hold.",
  reported: "Counting what is someone else’s word.",
  hypothetical: "Counting what is wished, planned, asked, conditional or still to come.",
  [ANY]: "Counting every statement, whether or not it is put forward as true.",
};

const scopeForm = byId("scope");
let hasChosenScope = false;
let lastDrawn = null;

// Redraws only if something has changed, so that what the reader has unfolded stays so.
function drawOverview(query) {
  const { factuality, named } = scopeForm.elements;
  const isUnjudged = corpus.factualities.has("");
  if (!hasChosenScope) factuality.value = isUnjudged && corpus.factualities.size === 1 ? ANY : "fact";
  const scope = { factuality: factuality.value, isNamedOnly: named.checked };
  const state = () =>
    JSON.stringify([query, scope, fieldChooser.selectedIndex, corpus.sentences.length, isLoading(), innerWidth]);
  if (state() === lastDrawn) return;

  const sentences = matching(termsOf(query));
  const events = { table: "event", factuality: scope.factuality };
  const total = (count, pick, noun) =>
    count ? countButton(count, pick, ` ${noun}${count === 1 ? "" : "s"}`) : `no ${noun}s`;
  byId("totals").replaceChildren(
    total(sentences.length, {}, "sentence"),
    query.trim() ? element("span", " matching ", element("q", query)) : "",
    ", with ",
    total(allRows(sentences, events).length, events, "event"),
    isLoading() ? " (loading)" : "",
  );
  byId("explanation").textContent = `${EXPLANATIONS[scope.factuality]} Each number leads to its sentences.`;
  byId("unjudged").hidden = !isUnjudged;
  offerFields();
  drawFields(sentences, scope, drawActors(sentences, scope));
  drawTriples(sentences, scope);
  drawNetwork(sentences, scope);
  lastDrawn = state();
}

