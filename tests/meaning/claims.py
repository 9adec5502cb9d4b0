"""Checks what a table of cases, or a catalogue in the docs, claims of a sentence."""

import re

from semparse import Concept, Event, Link
from semparse.record.walk import walk


def cases_in(*tables):
    """By text, its claims between tabs."""
    lines = [line for table in tables for line in table.read_text(encoding="utf-8").splitlines()]
    return dict(line.split("\t", 1) for line in lines if line and not line.startswith("#"))


def wrong_claims(claims, sentence):
    return [c for c in claims.split("\t") if holds(c.lstrip("!"), sentence) == c.startswith("!")]


def verb_of(node):
    return node.action.lemma if isinstance(node, Event) else "be"


def shown(value, text):
    """Each way in which a claim may name a value."""
    if isinstance(value, tuple):
        return {each for item in value for each in shown(item, text)}
    if not hasattr(value, "start"):
        return {value} if value else set()
    words = "" if value.start is None else text[value.start : value.end].lower()
    bare = words.removeprefix(f"{getattr(value, 'marker', '')} ")
    verb = verb_of(value) if isinstance(value, Event | Link) else words
    return {words, bare, verb, getattr(value, "keyword", None)}


def holds(claim, sentence):
    subject, _, wanted = claim.partition("=")
    verb, _, field = subject.partition(".")
    for node in walk(sentence.meaning):
        if isinstance(node, Event | Link) and verb_of(node) == verb:
            modifiers = tuple(modifier.value for modifier in node.modifiers)
            value = modifiers if field == "with" else getattr(node, field, None)
            if not field or (wanted in shown(value, sentence.text) if wanted else value):
                return True
    return False


def catalogue_in(page):
    """Each example with its claims."""
    return re.findall(r"^\| (.+) \| (`.+`) \|$", page, re.MULTILINE)


def missing_nodes(claims, sentence):
    """The acts and nodes that a row of a catalogue shows, and that the sentence lacks."""
    nodes = [node for node in walk(sentence.meaning) if isinstance(node, Event | Link | Concept)]
    missing = []
    for name, fields in re.findall(r"`([\w-]+)(?:\((.*?)\))?`", claims):
        wanted = [field.partition("=") for field in re.split(r", (?=\w+=|negated)", fields)]
        found = sentence.act == name
        if fields:
            named = (node for node in nodes if name_of(node) == name)
            found = any(all(has(n, k, v, sentence.text) for k, _, v in wanted) for n in named)
        missing += [] if found else [f"{name}({fields})"]
    return missing


def name_of(node):
    return node.action.lemma if isinstance(node, Event) else node.__struct_config__.tag


def ways_to_show(value, text):
    if isinstance(value, tuple):
        return {shown for item in value for shown in ways_to_show(item, text)}
    if not hasattr(value, "start"):
        return {"" if value is True else value or "-"}
    words = text[value.start : value.end] if value.start is not None else None
    return {name_of(value), words, getattr(value, "keyword", None)}


def has(node, field, wanted, text):
    modifiers = tuple(m.value for m in node.modifiers if m.relation == field)
    return wanted in ways_to_show(getattr(node, field, modifiers), text)
