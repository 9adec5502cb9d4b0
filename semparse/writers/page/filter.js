// Finds the sentences that a query matches, and lights up what it found.
const WORD = /[\p{L}\p{N}][\p{L}\p{M}\p{N}]*|\S/gu;
const TERM = /["“]([^"”]+)["”]?|\S+/gu;
const EXACT_FRAME = "frame:";

// Words without case or accents, each after a space: a term matches from the start of a word.
function folded(text) {
  const bare = text.normalize("NFKD").replace(/\p{M}/gu, "").replaceAll("’", "'").toLowerCase();
  return ` ${(bare.match(WORD) ?? []).join(" ")}`;
}

function termsOf(query) {
  return [...query.matchAll(TERM)].map(([term, phrase]) =>
    term.toLowerCase().startsWith(EXACT_FRAME)
      ? { frame: term.slice(EXACT_FRAME.length).toLowerCase() }
      : { words: folded(phrase ?? term) },
  ).filter((term) => term.frame !== "");
}

function searchable(words, frames) {
  return { words: folded(`${words} ${frames}`), frames: frames.toLowerCase().split(" ") };
}

const holds = (item, term) =>
  term.words ? item.words.includes(term.words) : item.frames.includes(term.frame);

// Folding is slow, so it waits for the first query or for an idle moment.
function searchableOf(sentence) {
  const { source } = sentence;
  return (sentence.searchable ??= searchable(source.dataset.words, source.dataset.frames));
}

function foldWhenIdle(at = 0) {
  window.requestIdleCallback?.((idle) => {
    const { sentences } = corpus;
    while (at < sentences.length && idle.timeRemaining()) searchableOf(sentences[at++]);
    if (at < sentences.length) foldWhenIdle(at);
  });
}

function matching(terms) {
  return corpus.sentences.filter((each) => terms.every((term) => holds(searchableOf(each), term)));
}

function highlight(shown, terms) {
  for (const name of shown.querySelectorAll(".frame")) {
    const isFound = (term) => holds(searchable("", name.textContent), term);
    name.classList.toggle("found", terms.some(isFound));
  }
  if (!CSS.highlights) return;
  const wanted = terms.flatMap((term) => term.words?.match(/ \S+/g) ?? []);
  const found = new Highlight();
  for (const line of wanted.length ? shown.querySelectorAll(".sentence") : []) {
    const walker = document.createTreeWalker(line, NodeFilter.SHOW_TEXT);
    while (walker.nextNode()) {
      for (const { 0: word, index } of walker.currentNode.data.matchAll(WORD)) {
        if (!wanted.some((start) => folded(word).startsWith(start))) continue;
        const [node, end] = [walker.currentNode, index + word.length];
        const span = { startContainer: node, startOffset: index, endContainer: node, endOffset: end };
        found.add(new StaticRange(span));
      }
    }
  }
  CSS.highlights.set("found", found);
}

