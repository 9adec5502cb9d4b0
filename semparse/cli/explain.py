"""`semparse explain`."""

import sys
from typing import Any

import click

from semparse.cli.messages import wrong_usage
from semparse.cli.options import annotator_options, evidence_option, given
from semparse.writers.terminal import painter, wants_colour


@click.command()
@click.argument("words", nargs=-1, required=True, metavar="TEXT")
@annotator_options
@evidence_option
def explain(words: tuple[str, ...], **arguments: Any) -> None:
    """Show the rule behind each step from a sentence to its frames.

    Shows the tags, what each level of the grammar built and by which rule, what decided each
    attachment, its rivals with their weights, the meaning, and each frame with its score, its rule
    and its rivals. For a passage of several sentences, or with --include entities, it also says who
    is meant and who speaks, and why.

    \b
    Examples:
      semparse explain "I saw the man in the park with the telescope."
      semparse explain "Who said time is money?" --frames none --without attachment
      semparse explain "He hardly slept." --grammar my-grammar/
      semparse explain "Ann met Mr Lee. She thanked him."
    """
    from semparse.annotator import Pipeline
    from semparse.inspection.explanation import explanations
    from semparse.language import language_named
    from semparse.text.sentences import split_sentences
    from semparse.writers.explanation import lines

    text = " ".join(words).encode(errors="replace").decode()
    if not text.strip():
        raise click.UsageError("the sentence is empty")
    options = given(arguments)
    language = language_named(options.get("language"))
    if options.get("split") != "none" and len(list(split_sentences(text, language))) > 1:
        options["include"] = (*options.get("include", ()), "entities")
    with wrong_usage():
        pipeline = Pipeline(**options)
    paint = painter(wants_colour(sys.stdout))
    for explanation in explanations(pipeline, text):
        sys.stdout.buffer.write(("\n".join(lines(explanation, paint)) + "\n\n").encode())
