"""Runs the tagger's bidirectional LSTM in 8-bit integers, one position of all sentences at a time.

ONNX Runtime's own 8-bit LSTM is slower, and picks its scale from the values in a batch, which would
make a sentence's result depend on its neighbours. Here the scales are fixed.
"""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np
import onnxruntime

from semparse.support.archive import Array

ZERO = 128  # the byte that stands for 0 in an input or a state
WAYS = ("forward", "backward")


def open_graph(graph: Array) -> onnxruntime.InferenceSession:
    """A session of one thread, which runs the graph's operators as they are written."""
    options = onnxruntime.SessionOptions()
    options.intra_op_num_threads = options.inter_op_num_threads = 1
    options.graph_optimization_level = onnxruntime.GraphOptimizationLevel.ORT_DISABLE_ALL
    options.enable_mem_pattern = False
    options.log_severity_level = 3
    return onnxruntime.InferenceSession(
        graph.tobytes(), options, providers=["CPUExecutionProvider"]
    )


class Recurrent:
    """Each layer is a graph that takes one step in both directions."""

    def __init__(self, graphs: Sequence[Array], width: int) -> None:
        self._layers, self._width = [open_graph(graph) for graph in graphs], width
        self._inputs = [each.name for each in self._layers[0].get_inputs()]
        self._outputs = [each.name for each in self._layers[0].get_outputs()]

    def states(self, inputs: Array, bounds: Array) -> Array:
        """The last layer's state at each token. `bounds` cuts the rows into sentences."""
        lengths = np.diff(bounds)
        longest = np.argsort(-lengths, kind="stable")
        step, rank = np.nonzero(np.arange(lengths.max())[:, None] < lengths[longest])
        # The tokens in the order in which each direction meets them. Sentences drop out at the end.
        orders = bounds[longest[rank]] + step, bounds[longest[rank] + 1] - 1 - step
        cuts = [0, *np.bincount(step).cumsum().tolist()]
        places = np.empty((len(step), 2), np.intp)  # of each token's two states, as they are found
        for way, order in enumerate(orders):
            places[order, way] = way * len(step) + np.arange(len(step))
        found, rows, both_ways = inputs, orders, (places[orders[0]], places[orders[1]])
        for layer in self._layers:
            forward, backward = (found.take(each, axis=0).reshape(len(step), -1) for each in rows)
            found, rows = self._run(layer, forward, backward, cuts), both_ways
        return found.take(places, axis=0).reshape(len(step), -1)

    def _run(
        self, layer: onnxruntime.InferenceSession, forward: Array, backward: Array, cuts: list[int]
    ) -> Array:
        blank = np.zeros((cuts[1], self._width), np.float32)
        carried = [np.full(blank.shape, ZERO, np.uint8)] * 2 + [blank] * 2  # states, then cells
        forwards, backwards = [], []
        for start, end in pairwise(cuts):
            if end - start < len(carried[0]):
                carried = [each[: end - start] for each in carried]
            given = (forward[start:end], backward[start:end], *carried)
            carried = layer.run(self._outputs, dict(zip(self._inputs, given, strict=True)))
            forwards.append(carried[0])
            backwards.append(carried[1])
        return np.concatenate(forwards + backwards)
