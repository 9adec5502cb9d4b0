// Places a network's nodes in the cells of a staggered grid, so that no two labels can overlap.
// Simulated annealing keeps the lines short and apart. It is seeded: a network always looks the same.
const ANNEALING = { steps: 12000, firstHeat: 10, lastHeat: 0.1 };
const PENALTY = { crossing: 4, throughNode: 12, crampedLabel: 25, offCentre: 0.15 };
const LABEL = { width: 0.76, height: 0.3 }; // how far, in cells, all else should be from a line's label
const NODE = { width: 0.4, height: 0.3 }; // and a line from a node

function gridCells(columns, rows) {
  return Array.from({ length: rows }, (_, y) =>
    Array.from({ length: columns - (y % 2) }, (_, x) => ({ x: x + 0.5 + (y % 2) / 2, y: y + 0.5 })),
  ).flat();
}

const turn = (a, b, c) => (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
const isCrossing = (a, b, c, d) => turn(a, b, c) * turn(a, b, d) < 0 && turn(c, d, a) * turn(c, d, b) < 0;

function passesThrough(a, b, point) {
  const [dx, dy] = [b.x - a.x, b.y - a.y];
  const along = ((point.x - a.x) * dx + (point.y - a.y) * dy) / (dx * dx + dy * dy);
  if (along <= 0 || along >= 1) return false;
  return Math.abs(a.x + along * dx - point.x) < NODE.width && Math.abs(a.y + along * dy - point.y) < NODE.height;
}

const isUnderLabel = (a, b, point) =>
  Math.abs((a.x + b.x) / 2 - point.x) < LABEL.width && Math.abs((a.y + b.y) / 2 - point.y) < LABEL.height;

function untidiness(places, count, pairs, centre) {
  let cost = 0;
  for (let node = 0; node < count; node++) {
    cost += PENALTY.offCentre * (places[node].y - centre) ** 2;
  }
  for (let at = 0; at < pairs.length; at++) {
    const a = places[pairs[at][0]];
    const b = places[pairs[at][1]];
    cost += (a.x - b.x) ** 2 + (a.y - b.y) ** 2;
    for (let node = 0; node < count; node++) {
      if (passesThrough(a, b, places[node])) cost += PENALTY.throughNode;
      if (isUnderLabel(a, b, places[node])) cost += PENALTY.crampedLabel;
    }
    for (let other = 0; other < at; other++) {
      const c = places[pairs[other][0]];
      const d = places[pairs[other][1]];
      if (isCrossing(a, b, c, d)) cost += PENALTY.crossing;
      if (isUnderLabel(a, b, { x: (c.x + d.x) / 2, y: (c.y + d.y) / 2 })) cost += PENALTY.crampedLabel;
    }
  }
  return cost;
}

// The centre of each of `count` nodes, in cells. `pairs` are the numbers of the nodes that are joined.
function placement(count, pairs, columns, rows) {
  const places = gridCells(columns, rows);
  let seed = 1;
  const random = () => (seed = (seed * 48271) % 2147483647) / 2147483647; // Park and Miller's
  const { steps, firstHeat, lastHeat } = ANNEALING;
  let cost = Infinity;
  for (let step = 0; step < steps; step++) {
    const [one, other] = [Math.floor(random() * count), Math.floor(random() * places.length)];
    const swap = () => ([places[one], places[other]] = [places[other], places[one]]);
    swap();
    const tried = untidiness(places, count, pairs, rows / 2);
    const heat = firstHeat * (lastHeat / firstHeat) ** (step / steps);
    if (tried < cost - heat * Math.log(random())) cost = tried;
    else swap();
  }
  return places.slice(0, count);
}

