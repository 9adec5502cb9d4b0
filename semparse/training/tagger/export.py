"""Turns the trained student into the integer graphs that `semparse.text.recurrent` runs."""

from pathlib import Path
from typing import Any

import numpy as np
from onnx import NodeProto, TensorProto, helper, numpy_helper
from torch import Tensor, nn

from semparse.accurate.heads import ROLE_NAMES
from semparse.support.archive import Array, save_archive
from semparse.text.recurrent import WAYS, ZERO
from semparse.text.tagger import FORMAT_VERSION, MODEL_FILE
from semparse.training.tagger.student import INPUT_LIMIT, Student

_WEIGHT_LIMIT = 63  # seven bits: with eight, processors without VNNI overflow
_BLOCK = 8  # units, so that no row ends in the middle of a processor's vector
_PARAMETERS = ("weight_ih", "weight_hh", "bias_ih", "bias_hh")
_GATES = ("Sigmoid", "Sigmoid", "Tanh", "Sigmoid")  # in torch's order
_BYTE = 1 / 127  # of a state
_STEP = 1 / 16  # of the whole numbers in which the advice vectors are given


def _array(tensor: Tensor) -> Array:
    return np.asarray(tensor.detach().float())


def _quantised(weights: Array) -> tuple[Array, Array]:
    """Integer weights of shape (..., inputs, outputs), and a scale for each output."""
    scale = np.maximum(np.abs(weights).max(-2), 1e-6) / _WEIGHT_LIMIT
    return np.rint(weights / scale[..., None, :]).astype(np.int8), scale.astype(np.float32)


def _padded(weights: Array, axis: int, width: int) -> Array:
    """With zeros after each block of units along an axis."""
    blocks = np.moveaxis(weights, axis, -1)
    shape = (*blocks.shape[:-1], blocks.shape[-1] // width, width + -width % _BLOCK)
    padded = np.zeros(shape, weights.dtype)
    padded[..., :width] = blocks.reshape(*padded.shape[:-1], width)
    return np.moveaxis(padded.reshape(*blocks.shape[:-1], -1), -1, axis)


class _Graph:
    """Each method returns the name of the value that it adds."""

    def __init__(self) -> None:
        self._nodes: list[NodeProto] = []
        self._constants: list[TensorProto] = []
        self._kinds: dict[str, int] = {}
        self.byte = self.constant(np.array(_BYTE, np.float32))
        self.zero = self.constant(np.array(ZERO, np.uint8))

    def given(self, name: str, kind: int) -> str:
        self._kinds[name] = kind
        return name

    def constant(self, value: Array) -> str:
        name = f"constant{len(self._constants)}"
        self._constants.append(numpy_helper.from_array(value, name))
        return name

    def apply(self, operator: str, *inputs: str, **attributes: Any) -> str:
        name = f"value{len(self._nodes)}"
        self._nodes.append(helper.make_node(operator, inputs, [name], **attributes))
        return name

    def linear(self, inputs: str, weights: Array, bias: Array) -> str:
        whole, scale = map(self.constant, _quantised(weights))
        arguments = (inputs, whole, self.byte, scale, self.zero, "", self.constant(bias))
        return self.apply("MatMulIntegerToFloat", *arguments, domain="com.microsoft")

    def serialised(self, outputs: dict[str, int]) -> Array:
        ends = [
            [helper.make_tensor_value_info(name, kind, [None, None]) for name, kind in side.items()]
            for side in (self._kinds, outputs)
        ]
        graph = helper.make_graph(self._nodes, "tagger", ends[0], ends[1], self._constants)
        opsets = [helper.make_opsetid("", 17), helper.make_opsetid("com.microsoft", 1)]
        model = helper.make_model(graph, opset_imports=opsets, ir_version=8)
        return np.frombuffer(model.SerializeToString(), np.uint8)


def _step(layer: nn.Module, input_limit: float, width: int) -> Array:
    """One step of a layer: from both directions' inputs, states and cells to the next two."""
    graph = _Graph()
    kinds = {"input": TensorProto.UINT8, "state": TensorProto.UINT8, "cell": TensorProto.FLOAT}
    given = [[graph.given(f"{way} {name}", kind) for way in WAYS] for name, kind in kinds.items()]
    states, cells = {}, {}
    for suffix, inputs, state, cell in zip(("", "_reverse"), *given, strict=True):
        own = {name: _array(getattr(layer, f"{name}_l0{suffix}")) for name in _PARAMETERS}
        weights = np.hstack([own["weight_ih"] * input_limit, own["weight_hh"]]).T
        weights = _padded(_padded(weights, 0, width), 1, width)
        bias = _padded(own["bias_ih"] + own["bias_hh"], 0, width)
        both = graph.apply("Concat", inputs, state, axis=1)
        gates = zip(_GATES, np.hsplit(weights, 4), np.hsplit(bias, 4), strict=True)
        admit, keep, fresh, show = (graph.apply(f, graph.linear(both, w, b)) for f, w, b in gates)
        cell = graph.apply("Add", graph.apply("Mul", admit, fresh), graph.apply("Mul", keep, cell))
        state = graph.apply("Mul", show, graph.apply("Tanh", cell))
        states[graph.apply("QuantizeLinear", state, graph.byte, graph.zero)] = TensorProto.UINT8
        cells[cell] = TensorProto.FLOAT
    return graph.serialised(states | cells)


def _projection(width: int, *layers: nn.Module) -> Array:
    graph = _Graph()
    weights = _padded(np.vstack([_array(layer.weight) for layer in layers]).T, 0, width) / _STEP
    bias = np.hstack([_array(layer.bias) for layer in layers]) / _STEP
    outputs = graph.linear(graph.given("states", TensorProto.UINT8), weights, bias)
    return graph.serialised({outputs: TensorProto.FLOAT})


def export_student(student: Student, out: Path) -> None:
    """Write the tagger's model file."""
    heads, width = student.heads, student.width
    embedding = _array(student.embedding.weight)
    unit = float(np.quantile(np.abs(embedding), 0.99999)) / 127
    role_unit = float(np.abs(_array(heads.role.weight)).max()) / 127
    meta = {
        "penn": student.tags,
        "roles": ROLE_NAMES,
        "sizes": [*heads.sizes, student.names.out_features],
        "step": _STEP,
        "layers": len(student.layers),
        "embedding_unit": unit / INPUT_LIMIT / _BYTE,
        "role_unit": role_unit * _STEP,
    }
    arrays = {
        **{
            f"layer{depth}": _step(layer, 1.0 if depth else INPUT_LIMIT, width)
            for depth, layer in enumerate(student.layers)
        },
        "projection": _projection(width, heads.project, student.names),
        "vocabulary": np.frombuffer("\n".join(student.vocabulary).encode(), np.uint8),
        "embedding": np.rint(_padded(embedding, 1, width) / unit).clip(-127, 127).astype(np.int8),
        "distance": _array(heads.distance),
        "role_weights": np.rint(_array(heads.role.weight).T / role_unit),
        "role_bias": _array(heads.role.bias),
    }
    save_archive(out / MODEL_FILE, "tagger", FORMAT_VERSION, meta, arrays)
