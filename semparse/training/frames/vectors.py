"""A short vector for each word, from a pretrained encoder, so that like words are treated alike."""

from collections.abc import Sequence

import numpy as np
import torch
from transformers import AutoModel, AutoTokenizer

from semparse.frames.columns import codes
from semparse.support.archive import Array

WIDTH = 64
_ENCODER = "sentence-transformers/all-MiniLM-L6-v2"
_SPREAD = 28  # the standard deviation of a stored component
_BATCH = 512


def word_vectors(words: Sequence[str]) -> tuple[Array, Array]:
    """Sorted codes and their vectors, with a last row of zeros for any other word."""
    tokenizer, encoder = (
        AutoTokenizer.from_pretrained(_ENCODER),
        AutoModel.from_pretrained(_ENCODER),
    )
    pieces = tokenizer(list(words))["input_ids"]
    encoded = torch.zeros(len(words), encoder.config.hidden_size)
    with torch.inference_mode():
        for length in sorted(set(map(len, pieces))):
            alike = [at for at, row in enumerate(pieces) if len(row) == length]
            for start in range(0, len(alike), _BATCH):
                rows = alike[start : start + _BATCH]
                states = encoder(torch.tensor([pieces[at] for at in rows])).last_hidden_state
                encoded[rows] = torch.nn.functional.normalize(states.mean(dim=1), dim=1)
    centred = encoded.numpy() - encoded.numpy().mean(axis=0)
    _, axes = np.linalg.eigh(centred.T @ centred)
    reduced = centred @ axes[:, ::-1][:, :WIDTH]
    reduced *= _SPREAD * WIDTH**0.5 / np.linalg.norm(reduced, axis=1, keepdims=True)
    keys, order = np.unique(codes(words), return_index=True)
    table = np.vstack([reduced[order], np.zeros(WIDTH)])
    return keys, np.rint(table).clip(-127, 127).astype(np.int8)
