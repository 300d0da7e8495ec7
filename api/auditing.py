"""Claims from any system to proved verdicts."""

from dataclasses import dataclass

from certalg.certs import Certificate, InputError, Rejected, Unknown, check
from certalg.certs.certificate import loads, top_level
from certalg.certs.checker import rule_for
from certalg.certs.context import Context
from certalg.certs.entry import Entry, Json
from certalg.certs.operations import signature, with_keys
from certalg.impl.solver import Refuted, solver_for
from certalg.solving import solve


@dataclass(frozen=True)
class Finding:
    """The certificate proves the claim where it is correct, and a fact against it where it is wrong."""

    verdict: str  # "correct", "wrong", "unknown" or "error"
    reason: str
    certificate: Certificate | None = None

    def __bool__(self) -> bool:
        return self.verdict == "correct"


def _proved(certificate: Certificate) -> str:
    verdict = check(certificate)
    if not verdict:
        raise Unknown(f"certalg's own certificate was not accepted: {verdict.reason}")
    return verdict.reason


def _judge(claim: Json, right: Certificate | None) -> Finding:
    op, problem = claim["op"], Entry(claim["input"], "input")
    agree = rule_for(op, problem).agree
    answer = with_keys(Entry(claim["answer"], "answer"), signature(op).answer)

    def own() -> Certificate:
        return right or solve(claim)

    def wrong(reason: Exception, certificate: Certificate) -> Finding:
        _proved(certificate)
        return Finding("wrong", str(reason), certificate)

    if adopt := solver_for(op, problem).adopt:
        try:
            witness = adopt(problem, answer)
        except Refuted as refutation:
            return wrong(refutation, refutation.certificate or own())
    elif agree:
        reference = own()
        try:
            agree(Context(), problem, Entry(reference.answer, "witness.reference"), answer)
        except Rejected as rejection:
            return wrong(rejection, reference)
        witness = reference.witness or {}
        if reference.answer != answer.value:
            witness = witness | {"reference": reference.answer}
    else:
        raise Unknown(f"{op} has no way to judge another system's answer")
    certificate = Certificate(op, problem.value, answer.value, witness, claim.get("id"))
    return Finding("correct", _proved(certificate), certificate)


def audit(claim: Certificate | Json | str, right: Certificate | None = None) -> Finding:
    """Judge a claim, in any convention. A witness that it carries is ignored.

    `right`, certalg's own certificate for the same problem, saves solving it again.
    """
    try:
        if isinstance(claim, Certificate):
            claim = claim.to_dict()
        data = top_level(loads(claim) if isinstance(claim, str) else claim, "claim", "input", "answer")
        if right and (right.op, right.input) != (data["op"], data["input"]):
            raise InputError("`right` is a certificate for another problem")
        return _judge(data, right)
    except InputError as error:
        return Finding("error", str(error))
    except Unknown as error:
        return Finding("unknown", str(error))
    except (MemoryError, RecursionError, OverflowError) as error:
        return Finding("unknown", f"the audit ran out of room ({type(error).__name__})")
