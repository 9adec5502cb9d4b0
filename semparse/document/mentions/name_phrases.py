"""The candidates of a sentence that are names."""

from collections.abc import Mapping

from semparse.document.mentions.candidates import STEP, THEY, Candidate, Found, Ties
from semparse.document.mentions.heads import Head, name_traits
from semparse.document.mentions.ties import partner_of, place_of
from semparse.document.names.chunks import Chunk, NameChunker, Tagged
from semparse.language import Language
from semparse.meaning.analysis import Analysis
from semparse.meaning.names import is_name, name_extent
from semparse.support.caching import Memo
from semparse.syntax.tree import Parse, part_with

_MOST_NAMES = 8000
_LONG_NAME, _ENDING = 3, 2  # words, letters


class NamePhrases:
    """Completes the tagger's names with the proper nouns that it gave no type."""

    def __init__(
        self, language: Language, chunker: NameChunker, heads: Mapping[tuple[str, str], Head]
    ) -> None:
        self._language, self._chunker, self._heads = language, chunker, heads
        words = language.words
        self._nouns = {title: row[0] for row in words.rows("titles of a noun") for title in row}
        self._acronyms = frozenset(word.upper() for word in words["acronym or pronoun"])
        self._before_acronym, self._definite = words["before an acronym"] | {"("}, words["SPECIFIC"]
        self._traits = Memo[tuple[str, ...], tuple[str, str, str]](
            lambda key: name_traits(key, language), _MOST_NAMES
        )

    def chunks(self, parse: Parse, tagged: Tagged) -> list[Chunk]:
        """The tagger's names and the user's, and acronyms that look like pronouns: "the WHO"."""
        found, forms = [], parse.words.forms
        for chunk in self._chunker.chunks(parse, tagged):
            name = chunk.name
            sure = len(name.words) > 1 or name.title or name.fixed
            if sure or not self._is_class(parse, chunk.after - 1):
                found.append(chunk)
        for at in range(1, 0 if self._acronyms.isdisjoint(forms) else len(forms)):
            marked = forms[at] in self._acronyms and forms[at - 1].lower() in self._before_acronym
            if marked and not any(each.first <= at < each.after for each in found):
                found.append(self._chunker.chunk(parse, at, at, at + 1, None))
        return found

    def untyped(self, parse: Parse, at: int, used: set[int]) -> Chunk | None:
        """The name that a proper noun heads, if it is one."""
        if not is_name(parse, at, self._language) or self._is_class(parse, at):
            return None
        first, last = name_extent(parse, at, self._language, used)
        return self._chunker.chunk(parse, first, first, last + 1, None)

    def _is_class(self, parse: Parse, at: int) -> bool:
        """As "the Senator" and "Americans" are, which only look like names."""
        head, node = self._heads[parse.lemmas[at], parse.pos[at]], parse.nodes[at]
        if parse.words.forms[at].isupper():
            return False
        return head.is_class and (head.plural or bool(part_with(node, "determiner", "owner")))

    def candidate(self, analysis: Analysis, chunk: Chunk) -> Found:
        """With its article, if it has one."""
        parse, (first, after, kind, name, sureness) = analysis.parse, chunk
        words, nodes = parse.words, parse.nodes
        node = nodes[after - 1]
        while first <= node.governor < after:
            node = nodes[node.governor]
        at, opener = node.head, ""
        noun = "" if name.standing else self._nouns.get(name.title, name.title)
        if first and nodes[first - 1].governor == at and nodes[first - 1].role == "determiner":
            opener = parse.lemmas[first - 1].lower()
            first -= opener in self._definite
        elif first and nodes[first - 1].role == "compound" and words.forms[first - 1].islower():
            noun = parse.lemmas[first - 1]  # "the novelist Ann Vance"
        head = self._heads[parse.lemmas[at], parse.pos[at]]
        plural = head.plural and (kind != "person" or bool(opener))
        start, end, place = words.starts[first], words.ends[after - 1], place_of(parse, node)
        own = Candidate(
            start, end, words.starts[at], words.text[start:end], "name", plural=plural, type=kind,
            gender=name.gender, word=at, turn=STEP * at, role=node.role, verb=place[2], lemma=noun,
            name=name, ties=Ties(node.governor, partner_of(analysis, node)), suits=THEY * plural,
        )  # fmt: skip
        latest = next((part.role for part in reversed(node.parts) if part.head >= after), "")
        case = "upper" if name.shown.isupper() else "lower" if name.shown.islower() else ""
        whole, first_word, last_word = self._traits[name.words]
        return own, (
            f"{kind} {sureness}", name.words[-1], whole, f"last {last_word}",
            f"name {opener} {plural}", *place, latest,
            f"{min(len(name.words), _LONG_NAME)} {bool(name.title)} {case}",
            f"{first_word} {name.gender or name.usual_gender}", name.words[-1][-_ENDING:],
        )  # fmt: skip
