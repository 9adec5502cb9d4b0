// The commonest triples. Of equally common ones, those between names come first.
const FEW_TRIPLES = 8;

function drawTriples(sentences, scope) {
  const pick = { table: "triple", factuality: scope.factuality, named: scope.isNamedOnly ? ["actor"] : [] };
  const keyOf = (row) => spelling(pick.table, `${row.actor}\n${row.action}\n${row.target}`);
  const names = ([row]) => Boolean(row.isActorNamed) + Boolean(row.isTargetNamed);
  const triples = [...grouped(allRows(sentences, pick), keyOf).values()];
  triples.sort((a, b) => b.length - a.length || names(b) - names(a));
  function cellsOf(rows) {
    const { actor, action, target } = rows[0];
    const count = countButton(rows.length, { ...pick, actor, action, target });
    const total = element("td", element("div.total", count, bar(rows.length, triples[0].length)));
    return [...[actor, action, target].map((part) => element("td", isolated(part))), total];
  }
  const table = growingTable(["Subject", "Relation", "Object", "Times"], triples, cellsOf, FEW_TRIPLES);
  byId("triples").replaceChildren(...(triples.length ? table : [note("There is no such triple.")]));
}

