// Sentences, events and the main actors' events, by document or by a kept field.
const FEW_VALUES = 15;
const ACTOR_COLUMNS = 5;
const MOST_VALUES = 200; // of a field that is chosen for the reader

const fieldChooser = byId("field");
const naturally = new Intl.Collator("en", { numeric: true }).compare;
let offeredFields = [];
let hasChosenField = false;

// Offers the fields that divide the corpus. The first with few values is chosen.
function offerFields() {
  if (hasChosenField) return;
  const size = (field) => new Set(corpus.sentences.map((each) => valueOf(each, field))).size;
  const sizes = new Map([...corpus.fields, null].map((field) => [field, size(field)]));
  offeredFields = [...sizes.keys()].filter((field) => sizes.get(field) > 1);
  fieldChooser.replaceChildren(...offeredFields.map((field) => new Option(field ?? "document")));
  fieldChooser.selectedIndex = Math.max(0, offeredFields.findIndex((f) => sizes.get(f) <= MOST_VALUES));
  byId("by-field").hidden = !offeredFields.length;
}

function drawFields(sentences, scope, actors) {
  if (!offeredFields.length) return;
  const field = offeredFields[fieldChooser.selectedIndex];
  const columns = actors.slice(0, ACTOR_COLUMNS);
  const picks = [
    { table: "event", factuality: scope.factuality },
    ...columns.map((actor) => ({ ...rolePick(scope, "actor"), actor })),
  ];
  const values = [...grouped(sentences, (each) => valueOf(each, field))]
    .map(([value, own]) => ({ value, own, counts: picks.map((pick) => allRows(own, pick).length) }))
    .sort((a, b) => naturally(a.value, b.value));
  const mostEvents = values.reduce((most, { counts }) => Math.max(most, counts[0]), 0);
  const mostActs = values.reduce((most, { counts }) => Math.max(most, ...counts.slice(1)), 1);
  function cellsOf({ value, own, counts }) {
    const [events, ...acts] = picks.map((pick, at) => countButton(counts[at], { ...pick, field, value }));
    const shaded = acts.map((count) => element("td.shaded", count));
    shaded.forEach((cell, at) => cell.style.setProperty("--share", counts[at + 1] / mostActs));
    return [
      element("th", isolated(value || "(none)")),
      element("td", countButton(own.length, { field, value })),
      element("td", element("div.total", events, bar(counts[0], mostEvents))),
      ...shaded,
    ];
  }
  const titles = [isolated(field ?? "document"), "Sentences", "Events", ...columns.map(isolated)];
  const key = columns.length ? [note("Under a name are the events in which it is the actor.")] : [];
  byId("fields").replaceChildren(...growingTable(titles, values, cellsOf, FEW_VALUES), ...key);
}

