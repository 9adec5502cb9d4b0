// Unpacks a sentence's card, whose markup comes ready made and escaped.
const bytesOf = (base64) => Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0));
const dictionary = bytesOf(store.dataset.dictionary);

// A browser takes no dictionary, so it is sent first as a stored block (RFC 1951, 3.2.4).
async function unpacked(base64) {
  const size = dictionary.length;
  const opening = [0, size, size >> 8, ~size, ~size >> 8];
  const packed = new Uint8Array([...opening, ...dictionary, ...bytesOf(base64)]);
  const stream = new Response(packed).body.pipeThrough(new DecompressionStream("deflate-raw"));
  return new TextDecoder().decode((await new Response(stream).arrayBuffer()).slice(size));
}

async function cardOf(sentence) {
  const template = document.createElement("template");
  template.innerHTML = await unpacked(sentence.source.dataset.card);
  return template.content.firstElementChild;
}

