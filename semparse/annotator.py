"""The pipeline: text to sentences, parses, meanings and frames. Read this file first."""

import pickle
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cache, lru_cache
from numbers import Real
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal, TypeVar

from msgspec.structs import replace

from semparse.frames.labeller import Labeller
from semparse.frames.listing import inventories_of
from semparse.frames.ranking import FrameAdviser
from semparse.frames.rulefile import UserRules, read_rules
from semparse.language import ENGLISH, Language, language_named, languages
from semparse.language.grammars import grammar_for
from semparse.lexicon.foreign import foreign_message, is_foreign
from semparse.lexicon.lexicon import AttributeHook, CategoryHook, Lexicon
from semparse.meaning.alternatives import ambiguities
from semparse.meaning.analysis import Analyser, Analysis
from semparse.meaning.checks import checks
from semparse.meaning.translator import translate
from semparse.record.frames import Frame
from semparse.record.sentence import SCHEMA_VERSION, Notice, Sentence, Token
from semparse.support.copies import copies_of, restored
from semparse.support.errors import SemparseError
from semparse.support.files import DEFAULT_LANGUAGE
from semparse.syntax.attachment import Evidence
from semparse.syntax.brackets import bracketed
from semparse.syntax.tree import Parse
from semparse.text.overlong import MAX_CHARACTERS, MAX_TOKENS
from semparse.text.segments import Segment, batches, segments
from semparse.text.tagger import Adviser

if TYPE_CHECKING:
    from semparse.document.stage import Linker, Observer
    from semparse.document.stream import Observed
    from semparse.domain.model import DomainModel

MODELS = ("fast", "accurate")
EXTRAS = ("tokens", "tree", "alternatives", "checks", "lf", "entities")

_CUT = (
    f"this is a piece of a sentence of over {MAX_TOKENS} tokens or {MAX_CHARACTERS:,} characters, "
    "which was cut"
)

Texts = Iterable[str | tuple[str, str]]
Other = TypeVar("Other")


class _Unsaid(tuple[str, ...]):
    """A default that is told from an equal tuple which a caller gives."""


_USUAL_FRAMES = _Unsaid(("framenet", "propbank"))  # in another language, that language's own


class Pipeline:
    """The stages, loaded and in order. The commands use it, and `Annotator` is its public face.

    Each stage takes the values of those before it and changes none, so threads may share it.
    """

    def __init__(
        self,
        *,
        frames: Iterable[str] | None = None,
        include: Iterable[str] = (),
        split: str = "auto",
        grammar: Path | None = None,
        rules: Path | None = None,
        domain: Path | None = None,
        min_confidence: float = 0.0,
        ranking: str = "learned",
        prefer_types: Iterable[str] = (),
        names: Mapping[str, str] | Path | None = None,
        category_hook: CategoryHook | None = None,
        attribute_hook: AttributeHook | None = None,
        model: str = "fast",
        device: str = "cpu",
        aliases: Path | None = None,
        without: Iterable[str] = (),  # fields of `Evidence`
        language: Language | str = ENGLISH,
    ) -> None:
        self.language = language = language_named(language)
        inventories = _inventories(frames, language)
        self._code = None if language.code == DEFAULT_LANGUAGE else language.code
        self._include = _chosen(include, EXTRAS, "include")
        if "lf" in self._include or prefer_types or names:
            language.require("logical forms")
        if domain is not None:
            language.require("learned domains")
        self._split = _chosen([split], ("auto", "none"), "split") == ("auto",)
        own = read_rules(rules, language) if rules else UserRules()
        lexicon = Lexicon(language, own.defaults, category_hook, attribute_hook)
        self._formaliser = None
        if "lf" in self._include:
            from semparse.logic.forms import Formaliser

            self._formaliser = Formaliser(lexicon, prefer_types, names)
        elif prefer_types or names:
            raise SemparseError("preferred types and names are for logical forms: include lf too")
        tagger, adviser = _advisers(model, device, language)
        self.labeller = Labeller(
            inventories,
            min_confidence=min_confidence,
            ranking=ranking,
            rules=own,
            categorise=lexicon.category,
            adviser=adviser,
            language=language,
        )
        evidence = Evidence(**dict.fromkeys(without, False))
        grammar = grammar and grammar_for(grammar, language)
        self.analyser = Analyser(lexicon, grammar, evidence, tagger)
        self._min_confidence = min_confidence
        self.domain: DomainModel | None = None
        if domain is not None:
            from semparse.domain.storage import load_model

            self.domain = load_model(domain)
        self.observer: Observer | None = None
        self.linker: Linker | None = None
        if "entities" in self._include or aliases is not None:
            self.observer, self.linker = _document_stage(language, aliases, model, device)

    def pipe(self, texts: Texts) -> Iterator[Sentence]:
        """The sentences of many texts, in order, as `Annotator.pipe` gives them."""
        return self.stream(batches(self.segments(texts)))

    def stream(self, items: Iterable[list[Segment] | Other]) -> Iterator[Sentence | Other]:
        """The records of batches, through every stage. Anything else is passed on as it comes."""
        documents = None
        if self.linker:
            from semparse.document.stream import Documents

            documents = Documents(self.linker)
        for item in items:
            if not isinstance(item, list):
                yield item
            elif documents:
                yield from documents.take(self.observed(item))
            else:
                yield from self.records(item)
        if documents:
            yield from documents.finish()

    def segments(self, texts: Texts) -> Iterator[Segment]:
        """The stretches of the texts that each get a record."""
        for number, item in enumerate([texts] if isinstance(texts, str) else texts):
            doc, text = item if isinstance(item, tuple) else (number, item)
            if not isinstance(text, str):
                if _is_missing(text):
                    continue
                raise SemparseError(f"text {doc} is {type(text).__name__}, not a string")
            yield from segments(text, str(doc), self._split, self.language)

    def records(self, batch: Sequence[Segment]) -> list[Sentence]:
        """One batch through every stage that takes a sentence alone."""
        return self._records(batch, self._analyses(batch))

    def observed(self, batch: Sequence[Segment]) -> list["Observed"]:
        """The same records, each with what the linker needs of its sentence."""
        assert self.observer
        analyses = self._analyses(batch)
        observations = self.observer.observe(batch, analyses)
        return list(zip(self._records(batch, analyses), observations, strict=True))

    def _analyses(self, batch: Sequence[Segment]) -> list[Analysis]:
        words = [segment.words for segment in batch]
        return self.analyser.analyse(words, traced="alternatives" in self._include)

    def _records(self, batch: Sequence[Segment], analyses: list[Analysis]) -> list[Sentence]:
        frames = self.labeller.label(analyses, alternatives="alternatives" in self._include)
        analyses.reverse()  # each tree is then freed while it is still in the processor's cache
        return list(map(self.record, batch, (analyses.pop() for _ in batch), frames))

    def record(self, segment: Segment, analysis: Analysis, frames: tuple[Frame, ...]) -> Sentence:
        """A sentence's meaning, and all else that was asked for."""
        text, parse, include = segment.words.text, analysis.parse, self._include
        warnings: tuple[Notice, ...] = ()
        if segment.cut:
            warnings += (Notice("overlong-sentence", _CUT, 0, len(text)),)
        if is_foreign(parse.words.forms, parse.lemmas, self.language):
            message = foreign_message(parse.words.forms, self.language)
            warnings += (Notice(self.language.warning, message, 0, len(text)),)
        if "checks" in include:
            warnings += checks(analysis)
        record = Sentence(
            schema=SCHEMA_VERSION,
            doc=segment.doc,
            sentence=segment.number,
            start=segment.start,
            end=segment.start + len(text),
            text=text,
            act=analysis.act,
            meaning=translate(analysis),
            frames=frames,
            tokens=_tokens(parse) if "tokens" in include else (),
            tree=bracketed(parse) if "tree" in include else None,
            alternatives=ambiguities(analysis) if "alternatives" in include else (),
            lf=self._formaliser.form(analysis) if self._formaliser else (),
            warnings=warnings,
            meta=segment.meta,
            language=self._code,
        )
        return self._with_mr(record, parse, self.domain) if self.domain else record

    def _with_mr(self, record: Sentence, parse: Parse, model: "DomainModel") -> Sentence:
        from semparse.domain.answer import answer

        mr, confidence, warning = answer(model, parse, self._min_confidence)
        added = (Notice(*warning, 0, len(record.text)),) if warning else ()
        return replace(record, mr=mr, mr_confidence=confidence, warnings=record.warnings + added)


class Annotator:
    """Annotates texts. Making one loads the models, so keep it for many texts.

    The arguments are those of `semparse annotate`; docs/python.md describes them. Threads may
    share one, and it can be pickled, with the content of the files that it was given.
    """

    def __init__(
        self,
        *,
        frames: Iterable[str] | None = _USUAL_FRAMES,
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
        model: Literal["fast", "accurate"] = "fast",
        device: str = "cpu",
        aliases: str | PathLike[str] | None = None,
        language: str = DEFAULT_LANGUAGE,
    ) -> None:
        options: dict[str, Any] = {
            "frames": None if frames is None or frames is _USUAL_FRAMES else _listed(frames),
            "include": _listed(include),
            "split": split,
            "grammar": Path(grammar) if grammar else None,
            "rules": Path(rules) if rules else None,
            "domain": None if domain is None else Path(domain),
            "min_confidence": min_confidence,
            "ranking": ranking,
            "prefer_types": _listed(prefer_types or ()),
            "names": dict(names) if isinstance(names, Mapping) else Path(names) if names else None,
            "model": model,
            "device": device,
            "aliases": None if aliases is None else Path(aliases),
            "language": language,
        }
        self._hooks = category_hook, attribute_hook
        self._pipeline = Pipeline(
            **options, category_hook=category_hook, attribute_hook=attribute_hook
        )
        self._recipe = pickle.dumps((options, copies_of(options)))

    def annotate(self, text: str, doc: str = "-") -> list[Sentence]:
        """The sentences of one text."""
        return list(self.pipe([(doc, text)]))

    def pipe(self, texts: Iterable[str | tuple[str, str]]) -> Iterator[Sentence]:
        """The sentences of many texts, in order. Texts are read as needed, a batch at a time.

        An item is a text, whose `doc` is then its position from 0, or a pair of `doc` and text.
        None, NaN and `pandas.NA` are empty texts, which have no sentences.
        """
        return self._pipeline.pipe(texts)

    def __getstate__(self) -> dict[str, Any]:
        return {name: value for name, value in vars(self).items() if name != "_pipeline"}

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state)
        load = _loaded if any(self._hooks) else _loaded_once
        self._pipeline = load(self._recipe, *self._hooks)


def _loaded(
    recipe: bytes, category_hook: CategoryHook | None, attribute_hook: AttributeHook | None
) -> Pipeline:
    with restored(*pickle.loads(recipe)) as options:
        return Pipeline(**options, category_hook=category_hook, attribute_hook=attribute_hook)


_loaded_once = lru_cache(maxsize=2)(_loaded)  # a worker is sent the annotator with every task


def annotate(text: str, doc: str = "-") -> list[Sentence]:
    """The sentences of one text, with the default options. The first call loads the models."""
    return _default_annotator().annotate(text, doc)


@cache
def _default_annotator() -> Annotator:
    return Annotator()


def _inventories(frames: Iterable[str] | None, language: Language) -> tuple[str, ...]:
    """Those that are named, or else the language's usual ones."""
    own = inventories_of(language)
    names = own.default if frames is None else _listed(frames)
    for name in (name for name in names if name not in (*own.names, "none")):
        for other in (each for each in languages() if name in inventories_of(each).names):
            raise SemparseError(
                f"frames: '{name}' is for {other.name} (--language {other.code}); "
                f"{language.name} has {', '.join(own.names)}"
            )
    return _chosen(names, own.names, "frames")


def _advisers(
    model: str, device: str, language: Language
) -> tuple[Adviser | None, FrameAdviser | None]:
    """What advises the grammar and the frame matcher, if not the small networks alone."""
    if _chosen([model], MODELS, "model") == ("fast",):
        if device != "cpu":
            raise SemparseError(f"device: only the accurate model can run on '{device}'")
        return None, None
    language.require("accurate model")
    from semparse.accurate.loading import load_advisers

    return load_advisers(language, device)


def _document_stage(
    language: Language, aliases: Path | None, model: str, device: str
) -> tuple["Observer", "Linker"]:
    from semparse.document.stage import Linker, Observer

    reader = None
    if model == "accurate":
        from semparse.accurate.loading import load_reader

        reader = load_reader(language, device)
    return Observer(language, aliases=aliases, reader=reader), Linker(language)


def _is_missing(value: object) -> bool:
    """None, NaN, and the NA and NaT of pandas, which need not be installed."""
    is_nan = isinstance(value, Real) and value != value
    return value is None or is_nan or type(value).__name__ in ("NAType", "NaTType")


def _listed(names: Iterable[str]) -> tuple[str, ...]:
    """One string may hold several names, between commas."""
    return tuple(map(str.strip, names.split(",")) if isinstance(names, str) else names)


def _chosen(names: Iterable[str], known: Sequence[str], what: str) -> tuple[str, ...]:
    """The names, checked and in a fixed order."""
    listed = _listed(names)
    for name in listed:
        if name not in known and (what, listed) != ("frames", ("none",)):
            raise SemparseError(f"{what}: '{name}' is not one of {', '.join(known)}")
    return tuple(name for name in known if name in listed)


def _tokens(parse: Parse) -> tuple[Token, ...]:
    words = parse.words
    texts = [words.text[start:end] for start, end in zip(words.starts, words.ends, strict=True)]
    tokens = map(Token, texts, words.starts, words.ends, parse.pos, parse.tags, parse.lemmas)
    asides = [Token(words.text[a:b], a, b, pos, "SYM", form) for a, b, form, pos in words.asides]
    return tuple(sorted([*tokens, *asides], key=lambda token: token.start) if asides else tokens)
