"""The pipeline: text to sentences, parses, meanings and frames. Read this file first."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cache
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Literal

from msgspec.structs import replace

from semparse.analysis import Analyser
from semparse.frames.inventory import INVENTORIES
from semparse.frames.labeller import Labeller
from semparse.frames.rulefile import UserRules, read_rules
from semparse.lexicon.foreign import is_foreign
from semparse.meaning.alternatives import ambiguities
from semparse.meaning.checks import faults
from semparse.meaning.lexis import AttributeHook, CategoryHook, Lexis
from semparse.record.frames import Frame
from semparse.record.nodes import Meaning
from semparse.record.sentence import SCHEMA_VERSION, Notice, Sentence, Token
from semparse.support.errors import SemparseError
from semparse.syntax.brackets import bracketed
from semparse.syntax.tree import Parse
from semparse.text.overlong import MAX_CHARACTERS, MAX_TOKENS
from semparse.text.segments import Segment, batches, segments

if TYPE_CHECKING:
    from semparse.domain.model import DomainModel

DEFAULT_FRAMES = ("framenet", "propbank")
EXTRAS = ("tokens", "tree", "alternatives", "checks", "lf")

_CUT = (
    f"this is a piece of a sentence of over {MAX_TOKENS} tokens or {MAX_CHARACTERS:,} characters, "
    "which was cut"
)


class Annotator:
    """Annotates texts. Making one loads the models, so keep it for many texts.

    The arguments are those of `semparse annotate`; docs/python.md describes them.
    """

    def __init__(
        self,
        *,
        frames: Iterable[str] = DEFAULT_FRAMES,
        include: Iterable[str] = (),
        split: Literal["auto", "none"] = "auto",
        grammar: str | PathLike[str] | None = None,
        rules: str | PathLike[str] | None = None,
        domain: str | PathLike[str] | None = None,
        min_confidence: float = 0.0,
        ranking: Literal["learned", "score"] = "learned",
        prefer_types: Iterable[str] = (),
        names: Mapping[str, str] | str | PathLike[str] | None = None,
        category_hook: CategoryHook | None = None,
        attribute_hook: AttributeHook | None = None,
    ) -> None:
        self._inventories = _chosen(frames, INVENTORIES, "frames")
        self._include = _chosen(include, EXTRAS, "include")
        self._split = _chosen([split], ("auto", "none"), "split") == ("auto",)
        own = read_rules(Path(rules)) if rules else UserRules()
        lexis = Lexis(own.defaults, category_hook, attribute_hook)
        self._formaliser = None
        if "lf" in self._include:
            from semparse.logic.forms import Formaliser

            self._formaliser = Formaliser(lexis, prefer_types, names)
        elif prefer_types or names:
            raise SemparseError("preferred types and names are for logical forms: include lf too")
        self._labeller = Labeller(
            self._inventories,
            min_confidence=min_confidence,
            ranking=ranking,
            rules=own,
            categorise=lexis.category,
        )
        self._analyser = Analyser(Path(grammar) if grammar else None, lexis=lexis)
        self._min_confidence = min_confidence
        self._domain: DomainModel | None = None
        if domain is not None:
            from semparse.domain.storage import load_model

            self._domain = load_model(Path(domain))

    def annotate(self, text: str, doc: str = "-") -> list[Sentence]:
        """The sentences of one text."""
        return list(self.pipe([(doc, text)]))

    def pipe(self, texts: Iterable[str | tuple[str, str]]) -> Iterator[Sentence]:
        """The sentences of many texts, in order. Texts are read as needed, a batch at a time.

        An item is a text, whose `doc` is then its position from 0, or a pair of `doc` and text.
        """
        for batch in batches(self._segments([texts] if isinstance(texts, str) else texts)):
            yield from self._annotate(batch)

    def _segments(self, texts: Iterable[str | tuple[str, str]]) -> Iterator[Segment]:
        for number, item in enumerate(texts):
            doc, text = item if isinstance(item, tuple) else (number, item)
            if not isinstance(text, str):
                raise SemparseError(f"text {doc} is {type(text).__name__}, not a string")
            yield from segments(text, str(doc), self._split)

    def _annotate(self, batch: Sequence[Segment]) -> list[Sentence]:
        """One batch through every stage. The batch runner calls this too."""
        parses, meanings = self._analyser.interpret(
            [segment.words for segment in batch], rivals="alternatives" in self._include
        )
        frames = self._labeller.label(parses, alternatives="alternatives" in self._include)
        records = list(map(self._record, batch, parses, meanings, frames))
        return list(map(self._with_mr, records, parses)) if self._domain else records

    def _with_mr(self, record: Sentence, parse: Parse) -> Sentence:
        from semparse.domain.answer import answer

        assert self._domain
        mr, confidence, warning = answer(self._domain, parse, self._min_confidence)
        added = (Notice(*warning, 0, len(record.text)),) if warning else ()
        return replace(record, mr=mr, mr_confidence=confidence, warnings=record.warnings + added)

    def _record(
        self,
        segment: Segment,
        parse: Parse,
        meaning: tuple[Meaning, ...],
        frames: tuple[Frame, ...],
    ) -> Sentence:
        text, lexis = segment.words.text, self._analyser.lexis
        warnings: tuple[Notice, ...] = ()
        if segment.cut:
            warnings += (Notice("overlong-sentence", _CUT, 0, len(text)),)
        if is_foreign(parse.words.forms, parse.lemmas):
            warnings += (Notice("not-english", "this does not look like English", 0, len(text)),)
        if "checks" in self._include:
            warnings += _checks(parse, lexis)
        return Sentence(
            schema=SCHEMA_VERSION,
            doc=segment.doc,
            sentence=segment.number,
            start=segment.start,
            end=segment.start + len(text),
            text=text,
            act=parse.act,
            meaning=meaning,
            frames=frames,
            tokens=_tokens(parse) if "tokens" in self._include else (),
            tree=bracketed(parse) if "tree" in self._include else None,
            alternatives=ambiguities(parse, lexis) if parse.rivals else (),
            lf=self._formaliser.form(parse) if self._formaliser else (),
            warnings=warnings,
            meta=segment.meta,
        )


def annotate(text: str, doc: str = "-") -> list[Sentence]:
    """The sentences of one text, with the default options. The first call loads the models."""
    return _default_annotator().annotate(text, doc)


@cache
def _default_annotator() -> Annotator:
    return Annotator()


def _chosen(names: Iterable[str], known: Sequence[str], what: str) -> tuple[str, ...]:
    """The names, checked and in a fixed order. One string may hold several, between commas."""
    listed = [n.strip() for n in names.split(",")] if isinstance(names, str) else list(names)
    for name in listed:
        if name not in known and (what, listed) != ("frames", ["none"]):
            raise SemparseError(f"{what}: '{name}' is not one of {', '.join(known)}")
    return tuple(name for name in known if name in listed)


def _checks(parse: Parse, lexis: Lexis) -> tuple[Notice, ...]:
    starts, ends = parse.words.starts, parse.words.ends
    return tuple(
        Notice(code, message, starts[min(one, other)], ends[max(one, other)])
        for code, message, one, other in faults(parse, lexis)
    )


def _tokens(parse: Parse) -> tuple[Token, ...]:
    words = parse.words
    texts = [words.text[start:end] for start, end in zip(words.starts, words.ends, strict=True)]
    return tuple(map(Token, texts, words.starts, words.ends, parse.pos, parse.tags, parse.lemmas))
