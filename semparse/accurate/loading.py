"""Opens the accurate model. Importing this module needs no torch."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from typing import TYPE_CHECKING

from semparse.frames.ranking import FrameAdviser
from semparse.language import Language
from semparse.support.errors import SemparseError
from semparse.support.extras import require
from semparse.text.tagger import Adviser, load_tagger

if TYPE_CHECKING:
    from semparse.accurate.reader import Reader

MODEL_FILE = "accurate.model"


def load_advisers(language: Language, device: str = "cpu") -> tuple[Adviser, FrameAdviser]:
    """What advises the grammar, and what advises the frame matcher."""
    reader = load_reader(language, device)
    from semparse.accurate.advice import TransformerTagger
    from semparse.accurate.ranking import TransformerRanking

    return TransformerTagger(reader, load_tagger(language)), TransformerRanking(reader, language)


@cache
def load_reader(language: Language, device: str) -> "Reader":
    """A language's transformer on a device, which all pipelines share."""
    os.environ.setdefault("HF_HUB_DISABLE_TELEMETRY", "1")
    for library in ("torch", "transformers"):
        require(library, "accurate", "the accurate model")
    from semparse.accurate.base import base_folder
    from semparse.accurate.model import load_teacher
    from semparse.accurate.reader import Reader, usable_device

    place, folder = usable_device(device), base_folder()
    try:
        with _quietly():
            teacher = load_teacher(language.data / MODEL_FILE, str(folder), place.type != "cpu")
    except SemparseError:
        raise
    except Exception as error:  # each file's reader has errors of its own
        cause = str(error).strip().partition("\n")[0] or type(error).__name__
        raise SemparseError(f"{folder}: cannot read the base model: {cause}") from error
    return Reader(teacher, place, language.tags["pronoun"])


@contextmanager
def _quietly() -> Iterator[None]:
    """Without transformers' bar and report for weights that it loads."""
    from transformers.utils import logging

    verbosity, bars = logging.get_verbosity(), logging.is_progress_bar_enabled()
    logging.disable_progress_bar()
    logging.set_verbosity(logging.CRITICAL)
    try:
        yield
    finally:
        logging.set_verbosity(verbosity)
        if bars:
            logging.enable_progress_bar()
