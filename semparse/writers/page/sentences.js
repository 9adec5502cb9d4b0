// The list of sentences, a page of cards at a time.
const PAGE_SIZE = 25;

const shown = byId("shown");
const inventorySwitch = byId("tools").querySelector(".switch");
let hasChosenInventory = false;
let onScreen = { sentences: [], pick: null };
let lastWanted = onScreen;

function offerInventories() {
  const buttons = [...inventorySwitch.elements];
  for (const each of buttons) {
    each.parentElement.hidden = each.value !== "all" && !corpus.inventories.has(each.value);
  }
  if (!hasChosenInventory) buttons.find((each) => !each.parentElement.hidden).checked = true;
}

function hitOf({ actor, action, target, factuality }, pick) {
  const stance = pick.factuality === ANY && factuality && element("small", factuality);
  const [before, after] = [actor && [isolated(actor), " → "], target && [" → ", isolated(target)]];
  return element("li", before, element("b", isolated(action)), after, stance);
}

async function pickedCard(sentence, pick) {
  const card = await cardOf(sentence);
  if (pick?.table) {
    const hits = pickedRows(sentence, pick).map((row) => hitOf(row, pick));
    card.querySelector(".sentence").after(element("ul.hits", hits));
  }
  return card;
}

// Cards that are in place already stay as they are, with whatever the reader has opened.
async function showCards(sentences, pick, terms) {
  const wanted = (lastWanted = { sentences, pick });
  const isKept = onScreen.pick === pick && onScreen.sentences.every((each, at) => each === sentences[at]);
  shown.ariaBusy = "true";
  const lacking = sentences.slice(isKept ? onScreen.sentences.length : 0);
  const cards = await Promise.all(lacking.map((each) => pickedCard(each, pick)));
  if (lastWanted !== wanted) return;
  if (isKept) shown.append(...cards);
  else shown.replaceChildren(...cards);
  onScreen = wanted;
  highlight(shown, terms);
  shown.ariaBusy = "false";
}

function drawSentences({ query, pick, page: asked }) {
  const terms = termsOf(query);
  const matches = pick ? pickedSentences(matching(terms), pick) : matching(terms);
  const pages = Math.ceil(matches.length / PAGE_SIZE);
  const page = Math.max(0, Math.min(asked, pages - 1));
  const [first, last] = [page * PAGE_SIZE, Math.min((page + 1) * PAGE_SIZE, matches.length)];
  showCards(matches.slice(first, last), pick, terms);

  byId("pick").hidden = !pick;
  if (pick) byId("picked").textContent = titleOf(pick);
  byId("status").textContent = [
    pick?.table && `${counted(allRows(matches, pick).length, pick.table)} in `,
    (terms.length > 0 || pick) && `${number(matches.length)} of `,
    counted(corpus.sentences.length, "sentence"),
    pages > 1 && `, showing ${number(first + 1)}–${number(last)}`,
    isLoading() && " (loading)",
  ].filter(Boolean).join("");
  byId("pager").hidden = pages < 2;
  Object.assign(byId("page-number"), { value: page + 1, max: pages });
  byId("page-count").textContent = number(pages);
  byId("previous").disabled = page === 0;
  byId("next").disabled = page === pages - 1;
  return page;
}

