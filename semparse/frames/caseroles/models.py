"""The model file, and the verbs' models as a reader is shown them."""

import zlib
from collections.abc import Iterable, Sequence
from typing import Any

import msgspec

from semparse.frames.caseroles.features import Scene
from semparse.frames.lookup import UnitEntry
from semparse.frames.rules import POSITIONS, VOICES, FrameRule, Realisation, Valence
from semparse.language import Language
from semparse.support.archive import Array
from semparse.syntax.tree import Parse

KIND, VERSION = "verb models", 1


def load_models(name: str, language: Language) -> tuple[dict[str, Any], dict[str, Array]]:
    """The metadata and arrays of an inventory that is solved by relaxation."""
    return language.model(f"{name}.model", KIND, VERSION)


def read_entries(name: str, language: Language) -> list[UnitEntry]:
    """Every verb's models, the commonest of each first."""
    packed = load_models(name, language)[1]["entries"].tobytes()
    return msgspec.json.decode(zlib.decompress(packed), type=list[UnitEntry])


def rule_of(
    parses: Sequence[Parse], scene: Scene, verb: int, roles: Iterable[tuple[int, str]]
) -> FrameRule:
    """How the roles of a verb are realised, given each one's phrase and label."""
    tokens, at, entries = scene.tokens, scene.verbs.at[verb], []
    sentence = tokens.sentence[at]
    for phrase, label in roles:
        head = scene.phrases.head[phrase]
        node = parses[sentence].nodes[head - tokens.bounds[sentence]]
        kind = "s" if tokens.is_verb[head] else "pp" if node.marker else "np"
        slot = Realisation(node.role, kind, POSITIONS[int(head > at)], node.marker)
        entries.append(Valence(slot, label))
    return FrameRule(VOICES[scene.verbs.voice[verb] % 2], tuple(entries))
