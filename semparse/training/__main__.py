"""`python -m semparse.training SOURCES [STAGE...]`: rebuild the models in the data folder."""

import logging
import os
import subprocess
import sys
from importlib import import_module
from pathlib import Path

import click

from semparse.language import load_language

# In order: each stage may use the files of those before it.
_ENGLISH = {
    "lemmas": "lemmas",
    "sentences": "sentences",
    "vocabulary": "vocabulary",
    "lexicon": "lexicon",
    "multiword": "multiword",
    "teacher": "teacher.train",
    "syntax": "syntax",
    "demands": "demands",
    "circumstances": "circumstances",
    "frames": "frames.build",
    "confidence": "confidence",
    "judge": "frames.judge",
    "perspectives": "perspectives",
    "coreference": "coreference.build",
    "speakers": "speakers",
}
_SPANISH = {
    "text": "spanish.text.build",
    "lexicon": "spanish.lexicon",
    "tagger": "spanish.tagger",
    "attachment": "spanish.attachment",
    "circumstances": "spanish.circumstances",
    "frames": "spanish.roles.build",
    "coreference": "spanish.coreference",
}
STAGES = {"en": _ENGLISH, "es": _SPANISH}
_CORPORA = {
    "en": (
        "UD_English-EWT", "framenet-splits.json", "framenet_v17", "propbank-frames",
        "propbank-release", "semlink", "verbnet3.4", "wordnet",
        "UNER_English-EWT", "gum", "litbank", "gap-coreference",
    ),
    "es": ("ancora-3.0.1es", "spanish-wordnet", "wordnet"),
}  # fmt: skip


@click.command()
@click.argument("sources", type=click.Path(exists=True, file_okay=False, path_type=Path))
@click.argument("stages", nargs=-1)
@click.option("--language", type=click.Choice(list(STAGES)), default="en", show_default=True)
def main(sources: Path, stages: tuple[str, ...], language: str) -> None:
    """Rebuild a language's models, or those of some stages, from a folder of unpacked corpora."""
    os.environ.setdefault("HF_HUB_DISABLE_TELEMETRY", "1")
    modules = STAGES[language]
    if unknown := [stage for stage in stages if stage not in modules]:
        raise click.UsageError(f"'{unknown[0]}' is not one of the stages {', '.join(modules)}")
    if missing := [name for name in _CORPORA[language] if not (sources / name).exists()]:
        raise click.ClickException(f"{sources} lacks {', '.join(missing)}; see data/README.md")
    if len(stages) == 1:
        logging.basicConfig(level=logging.INFO, format="%(asctime)s %(message)s")
        logging.info("building %s", stages[0])
        module = import_module(f"semparse.training.{modules[stages[0]]}")
        module.build(sources, load_language(language).data)
        return
    # A process for each stage, so that none keeps tables that an earlier one has replaced.
    fixed = {"PYTHONHASHSEED": "0", "OMP_NUM_THREADS": "1"}
    command = [sys.executable, "-m", "semparse.training", "--language", language, str(sources)]
    for stage in (name for name in modules if name in stages or not stages):
        run = subprocess.run([*command, stage], env=os.environ | fixed, check=False)
        if run.returncode:
            sys.exit(run.returncode)


if __name__ == "__main__":
    main()
