"""The files of a report folder."""

from pathlib import Path

from certalg.certs.certificate import dumps
from certalg.certs.entry import Json
from certalg.ci.reports import junit, markdown, page
from certalg.ci.reports.report import finding_file
from certalg.ci.reports.text import indented_json
from certalg.output import write_atomically

_FORMS = {
    "report.json": indented_json,
    "junit.xml": junit.render,
    "summary.md": markdown.render,
    "report.html": page.render,
}


def remove_report(directory: Path) -> None:
    """So that a run that is killed does not leave the verdict of the one before it."""
    for name in _FORMS:
        (directory / name).unlink(missing_ok=True)


def write_report(directory: Path, report: Json) -> None:
    """Each finding has a file too: its proof, or where there is none its problem."""
    for finding in report["findings"]:
        path = directory / finding_file(finding)
        path.parent.mkdir(exist_ok=True)
        item = finding["certificate"] or {"op": finding["op"], "input": finding["input"]}
        write_atomically(path, f"{dumps(item)}\n")
    current = {directory / finding_file(finding) for finding in report["findings"]}
    for stale in set(directory.glob(f"findings/{'[0-9a-f]' * 10}.json")) - current:
        stale.unlink()
    for name, render in _FORMS.items():
        write_atomically(directory / name, render(report))
