import ast
import sys
from pathlib import Path

from overstow import spec


def test_spec_needs_only_itself_and_the_standard_library():
    imported = set()
    for file in Path(spec.__file__).parent.glob("*.py"):
        for node in ast.walk(ast.parse(file.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Import):
                imported |= {alias.name.partition(".")[0] for alias in node.names}
            elif isinstance(node, ast.ImportFrom) and node.level != 1:
                imported.add("." * node.level + (node.module or "").partition(".")[0])
    assert "dataclasses" in imported
    assert imported <= sys.stdlib_module_names
