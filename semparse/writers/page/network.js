// Who acts on whom: the strongest ties, as arrows between labels.
const CELL = { width: 150, height: 92 }; // in pixels, at least
const FEWEST_COLUMNS = 3;
const NODES_A_COLUMN = 3;
const PAIRS_A_NODE = 1.2;
const CELLS_A_NODE = 1.8;
const ARROW = { gap: 3, length: 8, thinnest: 1, thickest: 4, apart: 4 };

// Of equally strong edges, those between names come first, and then those of the busiest nodes.
function edgesOf(ties) {
  const [acts, undergoes] = ["actor", "target"].map((role) => grouped(ties, (tie) => tie[role]));
  const degree = (name) => (acts.get(name)?.length ?? 0) + (undergoes.get(name)?.length ?? 0);
  const edges = [...grouped(ties, (tie) => `${tie.actor}\n${tie.target}`).values()].map((rows) => {
    const { actor, target, isActorNamed, isTargetNamed } = rows[0];
    const names = Boolean(isActorNamed) + Boolean(isTargetNamed);
    return { actor, target, rows, names, busy: degree(actor) * degree(target) };
  });
  return edges
    .filter((edge) => edge.actor !== edge.target)
    .sort((a, b) => b.rows.length - a.rows.length || b.names - a.names || b.busy - a.busy);
}

// The first edges that fit: the nodes, each with whether it is a name, and the edges by pair.
function strongest(edges, mostNodes) {
  const [nodes, pairs] = [new Map(), new Map()];
  for (const edge of edges) {
    const { actor, target, rows } = edge;
    const key = [actor, target].sort().join("\n");
    if (pairs.has(key)) {
      pairs.get(key).push(edge);
    } else if (pairs.size < mostNodes * PAIRS_A_NODE && nodes.size + !nodes.has(actor) + !nodes.has(target) <= mostNodes) {
      nodes.set(actor, rows[0].isActorNamed).set(target, rows[0].isTargetNamed);
      pairs.set(key, [edge]);
    }
  }
  return { nodes, pairs: [...pairs.values()] };
}

function shape(tag, attributes) {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  return made;
}

// From the rim of one box to the rim of the other, `aside` pixels off the line between their centres.
function arrow(from, to, width, aside) {
  const length = Math.hypot(to.x - from.x, to.y - from.y);
  const [dx, dy] = [(to.x - from.x) / length, (to.y - from.y) / length];
  const rim = (box) => Math.min(box.width / 2 / Math.abs(dx), box.height / 2 / Math.abs(dy)) + ARROW.gap + aside;
  const at = (along, off = 0) => `${from.x + dx * along - dy * (aside + off)},${from.y + dy * along + dx * (aside + off)}`;
  const tip = length - rim(to);
  const [neck, wing] = [tip - ARROW.length, (ARROW.length + width) / 2];
  const side = (sign) => [at(rim(from), (sign * width) / 2), at(neck, (sign * width) / 2), at(neck, sign * wing)];
  return shape("polygon", { points: [...side(1), at(tip), ...side(-1).reverse()].join(" ") });
}

function pinned(label, { x, y }) {
  Object.assign(label.style, { left: `${x}px`, top: `${y}px` });
  return label;
}

// Of two edges between the same nodes, each has a sign of the way that it points.
function edgeLabel({ actor, target, rows }, pick, boxes, isMutual) {
  const verbs = ranked(rows, (row) => row.action);
  const [from, to] = [boxes.get(actor), boxes.get(target)];
  const way = from.y === to.y ? (from.x < to.x ? "→" : "←") : from.y < to.y ? "↓" : "↑";
  const verb = isolated(verbs[0][0] + (verbs.length > 1 ? "…" : ""));
  const label = countButton(rows.length, { ...pick, actor, target }, verb);
  if (isMutual) label.prepend(way);
  label.title = `${actor} → ${target}: ${verbs.map(([action]) => action).join(", ")}`;
  return label;
}

function drawNetwork(sentences, scope) {
  const pick = { table: "tie", factuality: scope.factuality, named: scope.isNamedOnly ? ["actor", "target"] : [] };
  const [host, edges] = [byId("network"), edgesOf(allRows(sentences, pick))];
  if (!edges.length) return host.replaceChildren(note("No such event has a known actor and target."));
  const width = host.clientWidth;
  if (!width) return; // in a frame that is hidden
  const columns = Math.max(FEWEST_COLUMNS, Math.floor(width / CELL.width));
  const { nodes, pairs } = strongest(edges, columns * NODES_A_COLUMN);
  const names = [...nodes.keys()];
  const joined = pairs.map(([edge]) => [names.indexOf(edge.actor), names.indexOf(edge.target)]);
  const rows = Math.ceil((names.length * CELLS_A_NODE) / (columns - 0.5)) + 1;
  const places = placement(names.length, joined, columns, rows);
  const [xs, ys] = ["x", "y"].map((axis) => places.map((place) => place[axis]));
  const shift = (columns - Math.min(...xs) - Math.max(...xs)) / 2;
  const [top, bottom] = [Math.min(...ys) - 0.3, Math.max(...ys) + 0.3];

  const lines = shape("svg", { width, height: (bottom - top) * CELL.height, "aria-hidden": true });
  const drawing = element("div.network", lines);
  drawing.style.setProperty("--cell", `${width / columns}px`);
  const isAll = pairs.flat().length === edges.length;
  const key = "An arrow runs from actor to target, with its number of events and its commonest verb.";
  host.replaceChildren(drawing, note(isAll ? key : `${key} Only the strongest are drawn.`));
  const labels = names.map((name) => element(nodes.get(name) ? "bdi.node.named" : "bdi.node", name));
  drawing.append(...labels);
  const boxes = new Map(labels.map((label, at) => {
    const centre = { x: ((xs[at] + shift) * width) / columns, y: (ys[at] - top) * CELL.height };
    return [names[at], { ...centre, width: label.offsetWidth, height: label.offsetHeight }];
  }));
  labels.forEach((label, at) => (pinned(label, boxes.get(names[at])).title = names[at]));
  const heaviest = Math.max(edges[0].rows.length, ARROW.thickest);
  for (const pair of pairs) {
    const isMutual = pair.length > 1;
    for (const { actor, target, rows: own } of pair) {
      const thickness = Math.max(ARROW.thinnest, (ARROW.thickest * own.length) / heaviest);
      lines.append(arrow(boxes.get(actor), boxes.get(target), thickness, isMutual * ARROW.apart));
    }
    const [from, to] = [boxes.get(pair[0].actor), boxes.get(pair[0].target)];
    const label = element("div.edge", pair.map((edge) => edgeLabel(edge, pick, boxes, isMutual)));
    drawing.append(pinned(label, { x: (from.x + to.x) / 2, y: (from.y + to.y) / 2 }));
  }
}

