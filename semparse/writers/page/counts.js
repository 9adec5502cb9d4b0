// Counts rows, and finds them again. A pick says which rows a number stands for:
//   table        "event", "triple" or "tie"; with none, it stands for sentences
//   factuality   or "any"
//   actor, action, target   as they must be, if given
//   field, value            likewise; the field null is the document
//   named        the participants that must be names: "actor", "target"
const ANY = "any";
const PARTS = ["actor", "action", "target"];
const IS_NAMED = { actor: "isActorNamed", target: "isTargetNamed" };

const valueOf = (sentence, field) =>
  field === null ? sentence.doc : (sentence.fields.find(([name]) => name === field)?.[1] ?? "");

// Triples are in the text's words, so "The council" and "the council" are one.
const spelling = (table, text) => (table === "triple" ? text.toLowerCase() : text);

function isPicked(row, pick) {
  if (pick.factuality !== ANY && row.factuality !== pick.factuality) return false;
  if (pick.named?.some((part) => !row[IS_NAMED[part]])) return false;
  return PARTS.every(
    (part) => !(part in pick) || spelling(pick.table, row[part]) === spelling(pick.table, pick[part]),
  );
}

const pickedRows = (sentence, pick) => sentence[pick.table].filter((row) => isPicked(row, pick));

function pickedSentences(sentences, pick) {
  const within = "field" in pick ? sentences.filter((s) => valueOf(s, pick.field) === pick.value) : sentences;
  return pick.table ? within.filter((s) => s[pick.table].some((row) => isPicked(row, pick))) : within;
}

function allRows(sentences, pick) {
  const rows = [];
  for (const sentence of sentences) {
    for (const row of sentence[pick.table]) if (isPicked(row, pick)) rows.push(row);
  }
  return rows;
}

function grouped(items, keyOf) {
  const groups = new Map();
  for (const item of items) {
    const key = keyOf(item);
    if (groups.has(key)) groups.get(key).push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

// Pairs of a key and its rows, the commonest first. An empty key is left out.
const ranked = (rows, keyOf) =>
  [...grouped(rows, keyOf)].filter(([key]) => key).sort((a, b) => b[1].length - a[1].length);

// A number that leads to its sentences.
function countButton(count, pick, ...label) {
  if (!count) return element("span.zero", "–");
  const made = button("count", () => follow(pick), element("data", number(count)), ...label);
  made.setAttribute("aria-label", `${counted(count, pick.table ?? "sentence")}: ${titleOf(pick)}`);
  return made;
}

function titleOf(pick) {
  const given = PARTS.filter((part) => part in pick);
  const named = given.length === 1 ? ["actor", "target"] : given;
  const parts = named.map((part) => pick[part] ?? "…").join(" → ");
  const place = "field" in pick && `${pick.field ?? "document"}: ${pick.value || "(none)"}`;
  const stance = pick.table && pick.factuality !== ANY && pick.factuality;
  const all = `All ${pick.table ?? "sentence"}s`;
  return (parts && place ? `${parts}, ${place}` : parts || place || all) + (stance ? ` (${stance})` : "");
}

