"""`python -m semparse.training SOURCES [STAGE...]`: rebuild the models in the data folder."""

import logging
import os
import subprocess
import sys
from importlib import import_module
from pathlib import Path

import click

from semparse.language import ENGLISH

# In order: each stage may use the files of those before it.
STAGES = {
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
_CORPORA = (
    "UD_English-EWT", "framenet-splits.json", "framenet_v17", "propbank-frames",
    "propbank-release", "semlink", "verbnet3.4", "wordnet",
    "UNER_English-EWT", "gum", "litbank", "gap-coreference",
)  # fmt: skip


@click.command()
@click.argument("sources", type=click.Path(exists=True, file_okay=False, path_type=Path))
@click.argument("stages", nargs=-1, type=click.Choice(list(STAGES)))
def main(sources: Path, stages: tuple[str, ...]) -> None:
    """Rebuild all the models, or those of some stages, from a folder of unpacked corpora."""
    if missing := [name for name in _CORPORA if not (sources / name).exists()]:
        raise click.ClickException(f"{sources} lacks {', '.join(missing)}; see data/README.md")
    if len(stages) == 1:
        logging.basicConfig(level=logging.INFO, format="%(asctime)s %(message)s")
        logging.info("building %s", stages[0])
        import_module(f"semparse.training.{STAGES[stages[0]]}").build(sources, ENGLISH.data)
        return
    # A process for each stage, so that none keeps tables that an earlier one has replaced.
    fixed = {"PYTHONHASHSEED": "0", "OMP_NUM_THREADS": "1"}
    for stage in (name for name in STAGES if name in stages or not stages):
        command = [sys.executable, "-m", "semparse.training", str(sources), stage]
        if status := subprocess.run(command, env=os.environ | fixed, check=False).returncode:
            sys.exit(status)


if __name__ == "__main__":
    main()
