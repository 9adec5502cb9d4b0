"""Turns the trained student into the integer model that ships.

ONNX Runtime's 8-bit LSTM picks its scale from the least and greatest value in a batch, which would
make a sentence's result depend on its neighbours. So every input and every hidden state gets two
extra units, pinned at the two ends of the range: the scale is then always the same.
"""

from pathlib import Path

import numpy as np
from onnx import TensorProto, helper, numpy_helper
from torch import Tensor, nn

from semparse.archive import Array, save_archive
from semparse.text.tagger import FORMAT_VERSION, MODEL_FILE
from semparse.training.tagger.heads import PENN, ROLE_NAMES
from semparse.training.tagger.student import INPUT_LIMIT, WIDTH, Student

_WEIGHT_LIMIT = 63  # seven bits: with eight, processors without VNNI overflow
_SATURATED = 30.0
_ONNX_GATES = (0, 3, 1, 2)  # input, output, forget, cell, in torch's numbering
_STEP = 1 / 16  # of the whole numbers in which the advice vectors are given


def _array(tensor: Tensor) -> Array:
    return np.asarray(tensor.detach().float())


def _quantised(weights: Array) -> tuple[Array, Array]:
    """Integer weights of shape (..., inputs, outputs), and a scale for each output."""
    scale = np.maximum(np.abs(weights).max(-2), 1e-6) / _WEIGHT_LIMIT
    return np.rint(weights / scale[..., None, :]).astype(np.int8), scale.astype(np.float32)


def _widened(weights: Array) -> Array:
    """Rows of zeros for the pinned units that follow each block of inputs."""
    blocks = weights.reshape(-1, WIDTH - 2, weights.shape[-1])
    return np.pad(blocks, ((0, 0), (0, 2), (0, 0))).reshape(-1, weights.shape[-1])


def _gates(tensor: Tensor) -> Array:
    """Torch's stacked gates in ONNX's order, each with room for the pinned units."""
    gates = _array(tensor).reshape(4, WIDTH - 2, -1)[list(_ONNX_GATES)]
    return np.pad(gates, ((0, 0), (0, 2), (0, 0))).reshape(4 * WIDTH, -1).T


def _layer_weights(layer: nn.Module) -> dict[str, Array]:
    def both(name: str) -> list[Array]:
        return [_gates(getattr(layer, f"{name}_l0{way}")) for way in ("", "_reverse")]

    found: dict[str, Array] = {}
    for name, source in (("W", "weight_ih"), ("R", "weight_hh")):
        found[name], found[f"{name}_scale"] = _quantised(np.stack([*map(_widened, both(source))]))
    bias = (np.stack(both("bias_ih")) + np.stack(both("bias_hh"))).reshape(2, 4, WIDTH)
    bias[:, :, -2:] = _SATURATED
    bias[:, 3, -1] = -_SATURATED
    found["B"] = np.pad(bias.reshape(2, -1), ((0, 0), (0, 4 * WIDTH)))
    return found


def _graph(student: Student) -> bytes:
    project = student.heads.project
    weights, scale = _quantised(_widened(_array(project.weight).T))
    constants: dict[str, Array] = {
        "zeros": np.zeros((2, 4 * WIDTH), np.int8),
        "flat": np.array([0, 0, -1]),
        "cell_scale": np.array(_SATURATED, np.float32),
        "state_scale": np.array(1 / 127, np.float32),
        "state_zero": np.array(128, np.uint8),
        "project": weights,
        "project_scale": scale / np.float32(127 * _STEP),
        "project_bias": _array(project.bias) / np.float32(_STEP),
    }
    nodes = [helper.make_node("Mul", ["start", "cell_scale"], ["cell"])]
    for depth, layer in enumerate(student.layers):
        constants |= {f"{name}{depth}": value for name, value in _layer_weights(layer).items()}
        inputs = [f"{name}{depth}" for name in ("states", "W", "R", "B")]
        inputs += ["lengths", "start", "cell", ""]
        inputs += [f"W_scale{depth}", "zeros", f"R_scale{depth}", "zeros"]
        nodes += [
            helper.make_node(
                "DynamicQuantizeLSTM",
                inputs,
                [f"ways{depth}"],
                domain="com.microsoft",
                direction="bidirectional",
                hidden_size=WIDTH,
            ),
            helper.make_node("Transpose", [f"ways{depth}"], [f"both{depth}"], perm=[0, 2, 1, 3]),
            helper.make_node("Reshape", [f"both{depth}", "flat"], [f"states{depth + 1}"]),
        ]
    last = f"states{len(student.layers)}"
    nodes += [
        helper.make_node("QuantizeLinear", [last, "state_scale", "state_zero"], ["bytes"]),
        helper.make_node("MatMulInteger", ["bytes", "project", "state_zero"], ["sums"]),
        helper.make_node("Cast", ["sums"], ["real"], to=TensorProto.FLOAT),
        helper.make_node("Mul", ["real", "project_scale"], ["scaled"]),
        helper.make_node("Add", ["scaled", "project_bias"], ["outputs"]),
    ]
    graph = helper.make_graph(
        nodes,
        "tagger",
        [
            helper.make_tensor_value_info("states0", TensorProto.FLOAT, ["time", "batch", WIDTH]),
            helper.make_tensor_value_info("lengths", TensorProto.INT32, ["batch"]),
            helper.make_tensor_value_info("start", TensorProto.FLOAT, [2, "batch", WIDTH]),
        ],
        [helper.make_tensor_value_info("outputs", TensorProto.FLOAT, ["time", "batch", None])],
        [numpy_helper.from_array(value, name) for name, value in constants.items()],
    )
    opsets = [helper.make_opsetid("", 17), helper.make_opsetid("com.microsoft", 1)]
    return bytes(helper.make_model(graph, opset_imports=opsets, ir_version=8).SerializeToString())


def export_student(student: Student, out: Path) -> None:
    """Write the tagger's model file."""
    heads = student.heads
    embedding = _array(student.embedding.weight)
    unit = float(np.quantile(np.abs(embedding), 0.99999)) / 127
    role_unit = float(np.abs(_array(heads.role.weight)).max()) / 127
    meta = {
        "penn": PENN,
        "roles": ROLE_NAMES,
        "sizes": heads.sizes,
        "step": _STEP,
        "embedding_unit": unit,
        "input_limit": INPUT_LIMIT,
        "role_unit": role_unit * _STEP,
    }
    arrays = {
        "network": np.frombuffer(_graph(student), np.uint8),
        "vocabulary": np.frombuffer("\n".join(student.vocabulary).encode(), np.uint8),
        "embedding": np.rint(embedding / unit).clip(-127, 127).astype(np.int8),
        "distance": _array(heads.distance),
        "role_weights": np.rint(_array(heads.role.weight).T / role_unit),
        "role_bias": _array(heads.role.bias),
    }
    save_archive(out / MODEL_FILE, "tagger", FORMAT_VERSION, meta, arrays)
