"""Finds the pretrained base model: in the user's folder, in the hub's cache, or on the hub."""

import logging
import os
from pathlib import Path

from huggingface_hub import hf_hub_download, try_to_load_from_cache

from semparse.accurate.encoder import BASE
from semparse.support.errors import SemparseError

FOLDER_VARIABLE = "SEMPARSE_BASE_MODEL"
_REVISION = "e2da8e2f811d1448a5b465c236feacd80ffbac7b"
_FILES = ("config.json", "tokenizer.json", "model.safetensors")
_LISTED = ", ".join(_FILES)


def base_folder() -> Path:
    """A folder that holds the base model. The network is used only if there is no copy."""
    if given := os.environ.get(FOLDER_VARIABLE):
        if missing := [name for name in _FILES if not Path(given, name).is_file()]:
            raise SemparseError(
                f"{FOLDER_VARIABLE}: {given} has no {missing[0]}; it needs {_LISTED} of {BASE}"
            )
        return Path(given)
    return [_fetched(name) for name in _FILES][-1].parent


def _fetched(name: str) -> Path:
    if isinstance(path := try_to_load_from_cache(BASE, name, revision=_REVISION), str):
        return Path(path)
    hub = logging.getLogger("huggingface_hub")
    level = hub.level
    hub.setLevel(logging.CRITICAL)  # it logs each retry, and advice on signing in
    try:
        return Path(hf_hub_download(BASE, name, revision=_REVISION))
    except Exception as error:  # the hub's, its HTTP client's, or the disk's
        cause = error.strerror if isinstance(error, OSError) else None
        raise SemparseError(
            f"cannot download {BASE} ({cause or 'no answer from the Hugging Face hub'}): try again "
            f"online, or set {FOLDER_VARIABLE} to a folder that holds its {_LISTED}"
        ) from error
    finally:
        hub.setLevel(level)
