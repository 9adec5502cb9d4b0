// The main actors: how often each acts and is acted on, and by which verbs.
const FEW_ACTORS = 8;
const FEW_VERBS = 4;
const MORE_VERBS = 20;

function rolePick(scope, role) {
  return { table: "event", factuality: scope.factuality, named: scope.isNamedOnly ? [role] : [] };
}

function verbList(rows, pick) {
  const verbs = ranked(rows, (row) => row.action);
  const list = element("div.verbs");
  const more = button("further", () => grow(MORE_VERBS), "more");
  function grow(count) {
    const chip = ([action, own]) => countButton(own.length, { ...pick, action }, isolated(action));
    more.before(...verbs.splice(0, count).map(chip));
    more.hidden = !verbs.length;
  }
  list.append(more);
  grow(FEW_VERBS);
  return list;
}

// Returns the actors' names, the most active first.
function drawActors(sentences, scope) {
  const actors = ranked(allRows(sentences, rolePick(scope, "actor")), (row) => row.actor);
  const targets = grouped(allRows(sentences, rolePick(scope, "target")), (row) => row.target);
  const most = actors.reduce((m, [name, rows]) => Math.max(m, rows.length, targets.get(name)?.length ?? 0), 0);
  function cell(role, name, rows = []) {
    const pick = { ...rolePick(scope, role), [role]: name };
    const total = element("div.total", countButton(rows.length, pick), bar(rows.length, most));
    return element(`td.${role}`, total, verbList(rows, pick));
  }
  const cellsOf = ([name, rows]) => [
    element("th", isolated(name)),
    cell("actor", name, rows),
    cell("target", name, targets.get(name)),
  ];
  const table = growingTable(["Who", "Does", "Undergoes"], actors, cellsOf, FEW_ACTORS);
  byId("actors").replaceChildren(...(actors.length ? table : [note("No such event has a known actor.")]));
  return actors.map(([name]) => name);
}

