import os
import subprocess
import sys

import pytest

SWITCH = "ORT_DISABLE_TELEMETRY"
WATCH = f"""
import os, sys
def watch(event, arguments):
    if event == "import" and arguments[0] == "onnxruntime":
        print(os.environ.get("{SWITCH}"))
sys.addaudithook(watch)
"""


@pytest.mark.parametrize("module", ["semparse.annotator", "semparse.batch.processes"])
@pytest.mark.parametrize(("given", "seen"), [(None, "1"), ("true", "true")])
def test_telemetry_is_off_before_onnx_runtime_loads_unless_the_user_has_chosen(module, given, seen):
    environment = {name: value for name, value in os.environ.items() if name != SWITCH}
    environment |= {SWITCH: given} if given else {}
    command = [sys.executable, "-c", f"{WATCH}import {module}"]
    done = subprocess.run(command, env=environment, capture_output=True, text=True, check=True)
    assert done.stdout.split() == [seen]
