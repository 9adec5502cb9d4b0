"""Head rules: AnCora's constituents as dependencies, with content words for heads."""

from itertools import pairwise
from xml.etree.ElementTree import Element

from semparse.syntax.tree import TOP
from semparse.training.corpora.ancora import roles
from semparse.training.corpora.ancora.words import Word, words_of

VERB_GROUPS = ("grup.verb", "infinitiu", "gerundi", "participi")
CLAUSES = ("S", "sentence")
_NOUN_PHRASES = ("sn", "grup.nom", "relatiu")
# For each kind of constituent, the kinds of part that may head it, best first.
_HEADS = {
    "sn": "grup.nom sn relatiu n z S",
    "grup.nom": "n|p|w|z grup.nom relatiu s.a|sa|a sn S sp",
    "sp": "sn|S|sadv|s.a|sa|infinitiu|relatiu|grup.nom|sp",
    "sa": "grup.a sa|s.a a S", "s.a": "grup.a sa|s.a a S", "grup.a": "a|n|z|p grup.a s.a",
    "sadv": "grup.adv sadv r", "grup.adv": "r|p grup.adv", "relatiu": "p",
    "S": "S sn sa|s.a sp sadv", "sentence": "S sn sa|s.a sp sadv",
}  # fmt: skip
_MINOR = ("f", "conj", "prep", "s", "c", "d", "neg")
# These take an infinitive as any verb does. The others in a verb group are auxiliaries.
_FULL_VERBS = ("hacer", "dejar", "parecer", "querer", "intentar", "lograr", "permitir", "pretender")
_PREPOSITIONAL_ADVERBS = (
    "antes", "después", "dentro", "fuera", "cerca", "lejos", "delante", "detrás", "encima",
    "debajo", "alrededor", "además", "luego", "enfrente", "acerca",
)  # fmt: skip
_WITH_PREPOSITION = ("conmigo", "contigo", "consigo")
_RELATIVE_ADVERBS = ("donde", "cuando", "como", "dónde", "cuándo", "cómo", "adonde", "adónde")


class Dependencies:
    """One sentence's words, and for each constituent that has any, its head and its span."""

    def __init__(self, sentence: Element) -> None:
        self.words: list[Word] = []
        self.heads: dict[Element, int] = {}
        self.spans: dict[Element, range] = {}
        self._enclitics: dict[int, list[int]] = {}
        self._models: dict[int, str] = {}
        self._read(sentence, "")
        if self.words:
            top = self._convert(sentence)
            for at in self._under(TOP, "top"):  # of a group that has no verb
                if at != top:
                    self._attach(at, top, "aside")
            self._place_enclitics()

    def _read(self, node: Element, above: str) -> None:
        start = len(self.words)
        if node.get("wd"):
            self.words += words_of(node, above == "participi")
            self.heads[node], self._models[start] = start, node.get("lss", "")[:3]
            for at, word in enumerate(self.words[start + 1 :], start + 1):
                word.governor = start
                if word.tag == "PC":
                    self._enclitics.setdefault(start, []).append(at)
        for part in node:
            self._read(part, node.tag)
        self.spans[node] = range(start, len(self.words))

    def _attach(self, word: int, governor: int, role: str) -> None:
        self.words[word].governor, self.words[word].role = governor, role

    def _under(self, head: int, *wanted: str) -> list[int]:
        return [i for i, w in enumerate(self.words) if w.governor == head and w.role in wanted]

    def _parts(self, node: Element, opened: tuple[str, ...]) -> list[Element]:
        """Those with words, and in place of any of the `opened` kinds, its own."""
        parts = (self._parts(part, opened) if part.tag in opened else [part] for part in node)
        return [part for some in parts for part in some if self.spans[part]]

    def _convert(self, node: Element) -> int:
        if node not in self.heads:
            is_group = node.tag in VERB_GROUPS
            parts = self._parts(node, VERB_GROUPS if is_group else ("spec",))
            for part in parts:
                self._convert(part)
            verbs = [part for part in parts if is_group and part.tag in ("v", "a")]
            self.heads[node] = self._group(parts, verbs) if verbs else self._phrase(node, parts)
        return self.heads[node]

    def _group(self, parts: list[Element], verbs: list[Element]) -> int:
        """The last verb heads a periphrasis, and takes the clitics of the others."""
        places = [self.heads[verb] for verb in verbs]
        head = main = places[-1]
        for at, following in reversed(list(pairwise(places))):
            lemma, between = self.words[at].lemma, self.words[at + 1 : following]
            if lemma in _FULL_VERBS and not any(word.tag == "SP" for word in between):
                self._attach(head, at, "controlled")
                head = at
                continue
            is_passive = lemma == "ser" and self.words[following].tag.startswith("VP")
            self._attach(at, head, "passive" if is_passive else "auxiliary")
            self._enclitics.setdefault(head, []).extend(self._enclitics.pop(at, ()))
        for part in (part for part in parts if part not in verbs):
            at = self.heads[part]
            if part.tag in ("s", "c") and places[0] < at < main:
                self._attach(at, max(place for place in places if place < at), "fixed")
            else:
                self._attach(at, main, self._role("S", part, main))
        return head

    def _phrase(self, node: Element, parts: list[Element]) -> int:
        specifiers = [p for spec in node.findall("spec") for p in self._parts(spec, ("spec",))]
        rest = [part for part in parts if part not in specifiers] or parts
        first = _head_part(node, rest)
        head = self.heads[first]
        if node.tag == "grup.adv" and (noun := self._after_adverb(head, rest)) is not None:
            first, head, rest = noun, self.heads[noun], rest[1:]
        is_list = first.tag not in VERB_GROUPS and _is_coordination(first, rest)
        for index, part in enumerate(rest):
            at = self.heads[part]
            later = next((p for p in rest[index + 1 :] if p.tag not in ("f", "conj")), None)
            if part is first:
                continue
            if part.tag == "conj" and at > head and later is not None and not part.get("func"):
                self._attach(at, self.heads[later], self._role(node.tag, part, self.heads[later]))
            elif is_list and at > head and _is_conjunct(first, part, rest[index - 1]):
                self._attach(at, head, "conjunct")
            else:
                self._attach(at, head, self._role(node.tag, part, head))
        specifying = [self.heads[part] for part in specifiers if part not in rest]
        return self._specified(head, specifying, node.tag in _NOUN_PHRASES) if specifying else head

    def _after_adverb(self, adverb: int, parts: list[Element]) -> Element | None:
        """Make one preposition of "antes de". Its phrase then stands for the adverb's."""
        if self.words[adverb].lemma not in _PREPOSITIONAL_ADVERBS or len(parts) < 2:
            return None
        link = self.words[adverb + 1] if adverb + 1 < len(self.words) else self.words[adverb]
        if link.lemma != "de" or link.governor != self.heads[parts[1]]:
            return None
        self._attach(adverb, link.governor, link.role)
        self._attach(adverb + 1, adverb, "fixed")
        self.words[adverb].tag = "SP"
        return parts[1]

    def _specified(self, head: int, specifiers: list[int], is_noun: bool) -> int:
        """The head of the whole: "lo" in "lo que dijo", and "mayoría" in "la mayoría de ellos"."""
        words, form = self.words, self._form(head)
        for index, (noun, link) in enumerate(pairwise(specifiers)):
            if words[noun].tag.startswith("NC") and words[link].tag.startswith("SP") and is_noun:
                self._attach(link, head, "handle")
                self._attach(self._specified(head, specifiers[index + 2 :], True), noun, "modifier")
                return self._specified(noun, specifiers[:index], True)
        last = specifiers[-1] if specifiers else head
        is_bare = form in ("finite", "prepositional") and not self._under(head, "marker")
        if is_noun and is_bare and words[last].tag == "DA":
            self._attach(head, last, "relative" if form == "finite" else "modifier")
            head, specifiers = last, specifiers[:-1]
        for index, at in enumerate(specifiers):
            tag, before = words[at].tag, specifiers[index - 1] if index else None
            counts = [each for each in specifiers[index + 1 :] if words[each].tag == "Z"]
            if tag[0] == "F":
                self._attach(at, head, "punctuation")
            elif tag.startswith(("SP", "CS")) and before and words[before].tag == "RG":
                self._attach(at, before, "fixed")
            elif tag.startswith(("R", "SP", "C")):
                role = "coordinator" if tag == "CC" else "adverb"
                self._attach(at, counts[0] if counts else head, role)
            elif tag == "Z" and before is not None and words[before].tag == "CC":
                earlier = [each for each in specifiers[:index] if words[each].tag == "Z"]
                self._attach(at, *((earlier[0], "conjunct") if earlier else (head, "number")))
            else:
                self._attach(at, head, roles.role_of_specifier(tag))
        return head

    def _form(self, head: int) -> roles.Form:
        tag = self.words[head].tag
        if tag.startswith("V"):
            verbs = [
                self.words[at].tag for at in (head, *self._under(head, "auxiliary", "passive"))
            ]
            return "finite" if any(v[:2] in ("VI", "VS", "VM") for v in verbs) else "nonfinite"
        if self._under(head, "handle") or self.words[head].form in _WITH_PREPOSITION:
            return "prepositional"
        if tag[0] in "RC" or self.words[head].form.lower() in _RELATIVE_ADVERBS:
            return "adverbial"
        return "adjectival" if tag.startswith("AQ") else "nominal"

    def _role(self, above: str, part: Element, head: int) -> str:
        at, function = self.heads[part], part.get("func", "")
        tag, form = self.words[at].tag, self._form(at)
        if tag[0] == "F":
            return "punctuation"
        if part.tag == "conj" and (tag == "CC" or part.get("conjunctiontype") == "coordinating"):
            return "adverb" if function and tag == "RG" else "coordinator"
        if part.tag in ("prep", "s", "c") or (part.tag == "conj" and tag != "RG"):
            return "marker" if self.words[head].tag[0] == "V" or above in CLAUSES else "handle"
        if part.tag in ("inc", "interjeccio"):
            return "aside" if part.tag == "inc" else "discourse"
        if part.tag.startswith("morfema") and function not in ("pass", "impers", "cd", "ci"):
            return "particle"
        if above in CLAUSES:
            is_marked = bool(self._under(at, "marker"))
            return roles.role_in_clause(function, form, self.words[head].lemma, is_marked)
        if part.tag == "v":  # "hace dos años"
            return "handle"
        if part.tag in ("d", "z", "relatiu") and at < head:
            return roles.role_of_specifier(tag)
        if part.get("clausetype") == "relative":
            return "relative"
        return roles.role_in_phrase(form, above in _NOUN_PHRASES)

    def _place_enclitics(self) -> None:
        for verb, clitics in self._enclitics.items():
            lemma, model = self.words[verb].lemma, self._models.get(verb, "")
            has_object = bool(self._under(verb, "object", "complement", "controlled"))
            for at in clitics:
                role = roles.role_of_enclitic(self.words[at].form, lemma, model, has_object)
                is_first = at + 1 in clitics and not self.words[at + 1].form.startswith("le")
                self._attach(at, verb, "recipient" if is_first else role)


def _head_part(node: Element, parts: list[Element]) -> Element:
    if groups := [part for part in parts if part.tag in VERB_GROUPS]:
        return groups[0]
    plain = [part for part in parts if node.tag not in CLAUSES or not part.get("func")]
    for kinds in _HEADS.get(node.tag, "").split():
        if found := [part for part in plain if part.tag in kinds.split("|")]:
            return found[0]
    ranked = sorted(parts, key=lambda p: (p.tag == "f", p.tag in _MINOR, p.get("func") == "suj"))
    return ranked[0]


def _is_coordination(first: Element, parts: list[Element]) -> bool:
    """Two noun phrases with no conjunction are an apposition."""
    later = parts[parts.index(first) + 1 :]
    alike = sum(part.tag == first.tag for part in later)
    has_conjunction = any(part.tag == "conj" for part in later)
    return has_conjunction or alike > (1 if first.tag in _NOUN_PHRASES else 0)


def _is_conjunct(first: Element, part: Element, before: Element) -> bool:
    if part.tag in _MINOR or part.get("func", "cn") != "cn":
        return False
    if before.tag == "conj":
        return before.get("conjunctiontype") != "subordinating"
    return part.tag == first.tag
