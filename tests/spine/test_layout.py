import ast
import sys
import tomllib
from pathlib import Path

ROOT = Path(__file__).parents[2]


def test_every_package_is_installed():
    settings = tomllib.loads((ROOT / "pyproject.toml").read_text())["tool"]["setuptools"]
    found = {
        ".".join([name, *path.parent.relative_to(ROOT / folder).parts])
        for name, folder in settings["package-dir"].items()
        for path in (ROOT / folder).rglob("*.py")
    }
    assert found == set(settings["packages"])


def test_the_checker_has_no_dependency_assert_eval_or_float():
    for path in (ROOT / "certs").rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_text())):
            place = f"{path}:{getattr(node, 'lineno', 0)}"
            if isinstance(node, ast.Import):
                assert all(alias.name.split(".")[0] in sys.stdlib_module_names for alias in node.names), place
            if isinstance(node, ast.ImportFrom) and not node.level:
                assert node.module.split(".")[0] in sys.stdlib_module_names, place
            assert not isinstance(node, ast.Assert | ast.Global), place
            assert not (isinstance(node, ast.Name) and node.id in ("eval", "exec")), place
            assert not (isinstance(node, ast.Constant) and isinstance(node.value, float | complex)), place
