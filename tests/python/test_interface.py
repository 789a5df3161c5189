import ast
import graphlib
import inspect
import pickle
from pathlib import Path

import pytest

import emuvolt
from emuvolt import _core


def public(thing: object) -> set[str]:
    return {name for name in vars(thing) if not name.startswith("_")}


def test_the_stub_names_what_the_extension_has() -> None:
    stub = ast.parse(Path(emuvolt.__file__).with_name("_core.pyi").read_text())
    defined = {node.name: node for node in stub.body if isinstance(node, ast.FunctionDef | ast.ClassDef)}
    assert {"version", *defined} == public(_core)
    for name, node in defined.items():
        if isinstance(node, ast.ClassDef):
            assert {member.name for member in node.body} == public(getattr(_core, name))


@pytest.mark.parametrize("name", emuvolt.__all__)
def test_every_public_name_has_a_docstring_of_its_own(name: str) -> None:
    thing = getattr(emuvolt, name)
    assert thing.__doc__
    assert not thing.__doc__.startswith(f"{name}(")  # What a dataclass makes up.
    for member in public(thing) if inspect.isclass(thing) else ():
        assert not callable(getattr(thing, member)) or getattr(thing, member).__doc__, member


def test_errors_keep_their_details_when_pickled() -> None:
    with pytest.raises(emuvolt.ParameterError) as caught:
        emuvolt.Case({})["electrode.area"] = "1 V"
    restored = pickle.loads(pickle.dumps(caught.value))
    assert isinstance(restored, ValueError)
    assert str(restored) == f"electrode.area = {restored.value}: {restored.rule}" == str(caught.value)


def test_no_modules_import_each_other() -> None:
    """Imports in functions, for type checkers and in the stub count too."""
    imports = {
        path.stem: {
            name
            for node in ast.walk(ast.parse(path.read_text()))
            if isinstance(node, ast.ImportFrom) and node.level > 0
            for name in ([node.module] if node.module else [alias.name for alias in node.names])
        }
        for path in Path(emuvolt.__file__).parent.glob("*.py*")
    }
    order = list(graphlib.TopologicalSorter(imports).static_order())
    assert set(order) == set(imports)
    assert order[-1] == "__init__"
