"""A script or stylesheet with all that it imports, as one file and so one request.

The files stay plain modules that a browser could load one by one. Only the forms that they use are
joined: `import { a } from "./x.js";`, `export` before a declaration, and `@import ... layer(x);`.
"""

import json
import re
from pathlib import Path

_IMPORT = re.compile(r'^import (\{[\w, ]+\}) from "\./([\w-]+\.js)";$', re.MULTILINE)
_EXPORT = re.compile(r"^export (?=(?:async )?(?:function|class|const) (\w+))", re.MULTILINE)
_LAYER = re.compile(r'^@import url\("([\w/-]+\.css)"\) layer\((\w+)\);$', re.MULTILINE)


def bundled(path: Path) -> bytes:
    if path.suffix == ".js":
        modules: dict[str, str] = {}
        _add_module(path, modules)
        return "\n".join(["const modules = {};", *modules.values()]).encode()
    if path.suffix == ".css":

        def layer(found: re.Match[str]) -> str:
            return f"@layer {found[2]} {{\n{(path.parent / found[1]).read_text('utf-8')}}}"

        return _LAYER.sub(layer, path.read_text("utf-8")).encode()
    return path.read_bytes()


def _add_module(path: Path, modules: dict[str, str]) -> None:
    """After those that it imports, in a block of its own."""
    source = path.read_text("utf-8")
    for _, name in _IMPORT.findall(source):
        if name not in modules:
            _add_module(path.with_name(name), modules)
    body = _IMPORT.sub(r'const \1 = modules["\2"];', _EXPORT.sub("", source))
    exported = ", ".join(_EXPORT.findall(source))
    modules[path.name] = f"{{\n{body}modules[{json.dumps(path.name)}] = {{ {exported} }};\n}}"
