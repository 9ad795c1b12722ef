"""Run a notebook as far as its first failed cell, and print it. The file is left alone."""

import contextlib
import sys
from pathlib import Path
from typing import Any

import nbformat
from nbclient import NotebookClient
from nbclient.exceptions import CellExecutionError

# nbformat's functions have no annotations.
notebook_format: Any = nbformat


def keep_error(cell: Any, execute_reply: Any, **_: object) -> None:
    """The Deno kernel sends no output for a syntax error, so the error is taken from its reply."""
    error = {key: execute_reply["content"][key] for key in ("ename", "evalue", "traceback")}
    cell.outputs = [notebook_format.v4.new_output("error", **error)]


path = Path(sys.argv[1])
notebook = notebook_format.read(path, as_version=4)
for cell in notebook.cells:
    if cell.cell_type == "code":
        cell.outputs = []
client = NotebookClient(
    notebook, record_timing=False, force_raise_errors=True, on_cell_error=keep_error
)
with contextlib.suppress(CellExecutionError):
    client.execute(cwd=str(path.parent))
notebook_format.write(notebook, sys.stdout)
