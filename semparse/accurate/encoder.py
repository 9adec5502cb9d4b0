"""RoBERTa, frozen, with low-rank adapters in its upper layers."""

import hashlib
import re
from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import partial
from itertools import accumulate

import torch
from torch import Tensor, nn
from torch.nn import functional
from transformers import AutoModel, AutoTokenizer

from semparse.support.caching import Memo

BASE = "FacebookAI/roberta-base"
WIDTH = 768
ADAPTED_LAYERS = 8  # no gradient passes through those below, which saves a sixth of a step
_RANK, _ADAPTER_SCALE = 16, 2.0
_ATTENTION_HEADS = 12
_PIECES_A_WORD = 4
_CACHED_WORDS, _BLOCK = 100_000, 64
_FIRST_POSITION, _LAST_POSITION = 2, 513
_SPELLINGS = {"``": '"', "''": '"', "“": '"', "”": '"', "-LRB-": "(", "-RRB-": ")"}
_NO_SPACE_BEFORE = re.compile(r"[.,;:?!)%]+|n't|'(s|m|d|re|ve|ll)")


def has_bfloat16() -> bool:
    """Whether the processor multiplies in bfloat16 itself. Emulation is slower than float32."""
    return bool(getattr(torch.cpu, "_is_avx512_bf16_supported", bool)())


class _Adapted(nn.Module):
    """Frozen linear maps, side by side, plus a trained map of low rank."""

    def __init__(self, parts: list[nn.Linear], rank: int, dtype: torch.dtype) -> None:
        super().__init__()
        for name in ("weight", "bias"):
            joined = torch.cat([getattr(part, name) for part in parts]).to(dtype)
            self.register_buffer(name, joined, persistent=False)
        outputs, inputs = self.weight.shape
        self.down = nn.Parameter(torch.randn(inputs, rank) / inputs**0.5) if rank else None
        self.up = nn.Parameter(torch.zeros(rank, outputs)) if rank else None

    def forward(self, values: Tensor) -> Tensor:
        values = values.to(self.weight.dtype)
        result = functional.linear(values, self.weight, self.bias)
        if self.down is None:
            return result
        return torch.addmm(result, values @ self.down, self.up, alpha=_ADAPTER_SCALE)


class _Merged(nn.Module):
    """An adapted map as one matrix, which can no longer be trained.

    It multiplies blocks of one size, so that a row is rounded in the same way in any batch. Where
    oneDNN is present the matrix is kept in its layout, which is otherwise made for each product.
    """

    def __init__(self, adapted: _Adapted) -> None:
        super().__init__()
        self.weight, self.bias, self._packed = adapted.weight, adapted.bias, False
        if adapted.down is not None:
            change = _ADAPTER_SCALE * (adapted.down @ adapted.up).T
            self.weight = (self.weight + change).to(self.bias.dtype).contiguous()
        if self.weight.is_cpu and torch.backends.mkldnn.is_available():
            with suppress(AttributeError, RuntimeError):  # these operators are torch's own affair
                self.weight = torch.ops.mkldnn._reorder_linear_weight(self.weight, _BLOCK)
                self._packed = True

    def forward(self, values: Tensor) -> Tensor:
        padded = functional.pad(values.to(self.bias.dtype), (0, 0, 0, -len(values) % _BLOCK))
        return torch.cat([self._product(block) for block in padded.split(_BLOCK)])[: len(values)]

    def _product(self, values: Tensor) -> Tensor:
        if not self._packed:
            return functional.linear(values, self.weight, self.bias)
        return torch.ops.mkldnn._linear_pointwise(values, self.weight, self.bias, "none", [], "")


class _Layer(nn.Module):
    """A transformer layer over the pieces of all sentences in a row."""

    def __init__(self, base: nn.Module, rank: int, dtype: torch.dtype) -> None:
        super().__init__()
        attention = base.attention.self
        self.attend = _Adapted([attention.query, attention.key, attention.value], rank, dtype)
        self.merge = _Adapted([base.attention.output.dense], rank, dtype)
        self.widen = _Adapted([base.intermediate.dense], rank, dtype)
        self.narrow = _Adapted([base.output.dense], rank, dtype)
        self.norms = nn.ModuleList([base.attention.output.LayerNorm, base.output.LayerNorm])

    def forward(self, states: Tensor, attention: Callable[[Tensor], Tensor]) -> Tensor:
        seen = attention(self.attend(states))
        states = self.norms[0](states + self.merge(seen))
        return self.norms[1](states + self.narrow(functional.gelu(self.widen(states))))


def _attend_together(present: Tensor, grid: Tensor, projected: Tensor) -> Tensor:
    """Attention within each sentence, all padded to one length."""
    padded = projected.index_select(0, grid.flatten()).view(*grid.shape, 3, _ATTENTION_HEADS, -1)
    with torch.autocast(projected.device.type, enabled=False):  # small products gain nothing
        query, key, value = padded.float().permute(2, 0, 3, 1, 4)
        scores = query @ key.mT / key.shape[-1] ** 0.5
        seen = scores.masked_fill(~present[:, None, None], -torch.inf).softmax(-1) @ value
    seen = seen.transpose(1, 2).reshape(-1, WIDTH)
    return seen.index_select(0, present.flatten().nonzero()[:, 0])


def _attend_apart(sizes: list[int], projected: Tensor) -> Tensor:
    """The same, a sentence at a time: padding would change how sums are rounded."""
    parts = projected.float().view(1, len(projected), 3, _ATTENTION_HEADS, -1).transpose(1, 3)
    sentences = zip(*(part.split(sizes, 2) for part in parts.unbind(2)), strict=True)
    seen = torch.cat([functional.scaled_dot_product_attention(*own) for own in sentences], 2)
    return seen.transpose(1, 2).reshape(-1, WIDTH)


def _noting(noted: list[Tensor], attend: Callable[[Tensor], Tensor], projected: Tensor) -> Tensor:
    noted.append(projected)
    return attend(projected)


class Encoder(nn.Module):
    """Turns words into vectors. `base` is a name on the hub, or a folder."""

    def __init__(self, base: str, dtype: torch.dtype) -> None:
        super().__init__()
        self.tokenizer = AutoTokenizer.from_pretrained(base)
        model = AutoModel.from_pretrained(base, add_pooling_layer=False).requires_grad_(False)
        digest = hashlib.sha256()
        for _, weight in sorted(model.named_parameters()):
            digest.update(weight.numpy().tobytes())
        self.base_hash = digest.hexdigest()
        self.embeddings = model.embeddings
        self.embeddings.dropout.p = 0.0
        plain = len(model.encoder.layer) - ADAPTED_LAYERS
        self.layers = nn.ModuleList(
            _Layer(layer, _RANK if depth >= plain else 0, dtype)
            for depth, layer in enumerate(model.encoder.layer)
        )
        self._pieces = Memo(self._cut, _CACHED_WORDS).__getitem__

    @torch.no_grad()
    def merge_adapters(self) -> None:
        """Make it faster, once it is on its device. It can then be neither trained nor saved."""
        for layer in self.layers:
            for name in [name for name, part in layer.named_children() if type(part) is _Adapted]:
                setattr(layer, name, _Merged(getattr(layer, name)))

    def _cut(self, form: str) -> list[int]:
        text = _SPELLINGS.get(form, form).replace("’", "'").encode(errors="replace").decode()
        text = text if _NO_SPACE_BEFORE.fullmatch(text) else f" {text}"
        own: list[int] = self.tokenizer.encode(
            text, add_special_tokens=False, split_special_tokens=True, verbose=False
        )
        return own[: _PIECES_A_WORD - 1] + own[_PIECES_A_WORD - 1 :][-1:]

    def embed(self, words: Sequence[str]) -> Tensor:
        """Each word's vector out of context."""
        table = self.embeddings.word_embeddings.weight
        return torch.stack(
            [table[own].mean(0) / len(own) ** 0.5 for own in map(self._pieces, words)]
        )

    def forward(self, sentences: Sequence[list[str]]) -> Tensor:
        """States by adapted layer, sentence and word, for sentences of one length."""
        return self.read(sentences, apart=False).unflatten(1, (len(sentences), -1))

    def sizes(self, forms: Sequence[str]) -> list[int]:
        """How many pieces each word has. A sentence has one more at each end."""
        return [len(self._pieces(form)) for form in forms]

    def read(
        self, sentences: Sequence[list[str]], apart: bool, projections: list[Tensor] | None = None
    ) -> Tensor:
        """States by adapted layer and word, for sentences of any lengths.

        Each layer's queries, keys and values, by piece, are added to `projections`.
        """
        pieces: list[int] = []
        ends, starts = [], [0]
        for forms in sentences:
            own = [self._pieces(form) for form in forms]
            firsts = accumulate(map(len, own), initial=len(pieces) + 1)
            ends += [(at, at + len(word) - 1) for at, word in zip(firsts, own, strict=False)]
            inner = (piece for word in own for piece in word)
            pieces += [self.tokenizer.cls_token_id, *inner, self.tokenizer.sep_token_id]
            starts.append(len(pieces))
        bounds = torch.tensor(starts)
        places = torch.arange(int(bounds.diff().max())).expand(len(sentences), -1)
        present = places < bounds.diff()[:, None]
        grid = (places + bounds[:-1, None]) * present
        positions = (places[present] + _FIRST_POSITION).clamp(max=_LAST_POSITION)[None]
        numbers = torch.tensor([pieces])
        states = self.embeddings(
            numbers, token_type_ids=torch.zeros_like(numbers), position_ids=positions
        )[0]
        attention = partial(_attend_together, present, grid)
        if apart:
            attention = partial(_attend_apart, bounds.diff().tolist())
        if projections is not None:
            attention = partial(_noting, projections, attention)
        edges, found = torch.tensor(ends), []
        for layer in self.layers:
            states = layer(states, attention)
            found.append(states.float())
        adapted = found[-ADAPTED_LAYERS:]
        return torch.stack([functional.embedding_bag(edges, own, mode="mean") for own in adapted])
