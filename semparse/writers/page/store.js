// Reads the sentences' elements into plain objects, as they arrive while the file loads.
const NAMED_ACTOR = 1;
const NAMED_TARGET = 2;

const store = byId("store");
const corpus = { sentences: [], inventories: new Set(), fields: new Set(), factualities: new Set() };
let lastRead = document.currentScript;

function rowOf([actor, action, target, factuality, named]) {
  corpus.factualities.add(factuality);
  const [isActorNamed, isTargetNamed] = [named & NAMED_ACTOR, named & NAMED_TARGET];
  return { actor, action, target, factuality, isActorNamed, isTargetNamed };
}

function sentenceOf(source) {
  const [doc, fields, ...tables] = JSON.parse(source.getAttribute("data-rows"));
  const [event, triple, tie] = tables.map((rows) => rows.map(rowOf));
  for (const [name] of fields) corpus.fields.add(name);
  for (const name of source.getAttribute("data-inventories").split(" ")) {
    if (name) corpus.inventories.add(name);
  }
  return { source, doc, fields, event, triple, tie, searchable: null };
}

// An element with nothing after it may still be loading.
function readArrivals() {
  while (lastRead.nextElementSibling?.nextSibling) {
    lastRead = lastRead.nextElementSibling;
    corpus.sentences.push(sentenceOf(lastRead));
  }
}

const isLoading = () => document.readyState === "loading";

