"""The processor time of each stage, in one process."""

import gc
import time
from collections import Counter
from collections.abc import Callable
from typing import Any

import msgspec

import semparse.annotator
from semparse.annotator import Pipeline


def stage_times(text: str, tokens: int) -> dict[str, float]:
    """Microseconds a token. A stage's time leaves out that of the stages that it calls."""
    pipeline, spent, running = Pipeline(), Counter[str](), ["sentences, tokens and records"]
    parser = pipeline.analyser.parser

    def timed(name: str, function: Callable[..., Any]) -> Callable[..., Any]:
        def call(*arguments: Any, **keywords: Any) -> Any:
            running.append(name)
            start = time.perf_counter()
            result = function(*arguments, **keywords)
            taken = time.perf_counter() - start
            spent[running.pop()] += taken
            spent[running[-1]] -= taken
            return result

        return call

    list(pipeline.pipe(["The models load first."]))
    for owner, attribute, name in (
        (parser.chunker.tagger, "tag", "tagger"),
        (parser.chunker, "chunk", "lemmas and chunk levels"),
        (parser.attacher, "attach", "attachment"),
        (parser, "parse", "phrase levels"),
        (pipeline.analyser, "analyse", "translator"),
        (semparse.annotator, "translate", "translator"),
        (pipeline.labeller, "label", "FrameNet and PropBank"),
    ):
        setattr(owner, attribute, timed(name, getattr(owner, attribute)))
    encode = timed("JSON", msgspec.json.encode)
    gc.disable()
    start = time.perf_counter()
    for sentence in pipeline.pipe([text]):
        encode(sentence)
    spent[running[0]] += time.perf_counter() - start
    gc.enable()
    return {name: seconds * 1e6 / tokens for name, seconds in spent.items()}
