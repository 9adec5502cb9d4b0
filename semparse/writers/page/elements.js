// Makes elements. Strings become text nodes here, and never markup.
const byId = (id) => document.getElementById(id);
const number = (count) => count.toLocaleString("en");
const counted = (count, noun) => `${number(count)} ${noun}${count === 1 ? "" : "s"}`;

// `element("td.figure", child, …)`; a child that is false or null is left out.
function element(kind, ...children) {
  const [tag, ...classes] = kind.split(".");
  const made = document.createElement(tag);
  made.classList.add(...classes);
  made.append(...children.flat().filter((child) => child || child === ""));
  return made;
}

function button(classes, onClick, ...children) {
  const made = element(`button.${classes}`, ...children);
  made.type = "button";
  made.addEventListener("click", onClick);
  return made;
}

const isolated = (text) => element("bdi", text);
const note = (text) => element("p.note", text);

function bar(count, most) {
  const made = element("span.bar");
  made.style.setProperty("--share", count / (most || 1));
  return made;
}

// A table of the first few items, with a button that shows more of them.
function growingTable(titles, items, cellsOf, few) {
  const body = element("tbody");
  const more = button("control.more", () => grow(body.rows.length), "Show more");
  function grow(count) {
    const added = items.slice(body.rows.length, body.rows.length + count);
    body.append(...added.map((item) => element("tr", cellsOf(item))));
    more.hidden = body.rows.length === items.length;
  }
  grow(few);
  const head = element("thead", element("tr", titles.map((title) => element("th", title))));
  return [element("div.table", element("table", head, body)), more];
}

