"""The pytest plugin. Every test run in the environment loads it, so it imports nothing until it is used."""

from collections.abc import Callable
from typing import Any

import pytest


def pytest_addoption(parser: pytest.Parser) -> None:
    group = parser.getgroup("certalg")
    group.addoption("--certalg-seed", type=int, metavar="N", help="the seed of every use of `certify`")
    group.addoption("--certalg-examples", type=int, metavar="N", help="the cases of every use of `certify`")


@pytest.fixture
def certify(request: pytest.FixtureRequest) -> Callable[..., Any]:
    """certify(op, function, examples=100, seed=0): fail with a small input that the function gets wrong."""
    from certalg.ci import testing

    given = {name: request.config.getoption(f"certalg_{name}") for name in ("seed", "examples")}
    overrides = {name: value for name, value in given.items() if value is not None}

    def run(op: str, function: Callable[[Any], Any], **options: Any) -> Any:
        __tracebackhide__ = True
        try:
            return testing.certify(op, function, **options | overrides)
        except testing.CertificationError as error:
            message = str(error)
        pytest.fail(message, pytrace=False)

    return run
