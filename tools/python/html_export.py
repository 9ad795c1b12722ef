"""Have nbconvert's HTML, from JupyterLab's menu or from its command, made by tools/export."""

import json
import subprocess
from pathlib import Path
from typing import Any

TOOLS = Path(__file__).parent.parent
CONFIG = TOOLS.parent / "deno.json"
STEP = TOOLS / "export" / "step.ts"


def configure(config: Any, deno: str) -> None:
    def step(request: object, name: str) -> object:
        words = [deno, "run", "--quiet", "-RE", "--config", str(CONFIG), str(STEP), name]
        given = json.dumps(request).encode()
        try:
            done = subprocess.run(words, input=given, capture_output=True, check=False)
        except FileNotFoundError:
            raise RuntimeError(f"Deno is no longer at {deno}; run deno task lab again.") from None
        if done.returncode != 0:
            raise RuntimeError(done.stderr.decode(errors="replace"))
        return json.loads(done.stdout)

    exporter = config.HTMLExporter
    exporter.filters = {"export_step": step}
    # Ours takes the default's name, "lab". Setting a name would override --template, and slides.
    exporter.extra_template_basedirs = [str(TOOLS / "export")]
    exporter.extra_template_paths = [str(TOOLS / "site")]
