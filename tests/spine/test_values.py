import certalg


def test_a_polynomial_may_have_algebraic_coefficients():
    f, g = (h for h, _ in certalg.factor("t^4 + 1", over="R"))
    assert (f.degree(), f.variables, bool(f)) == (2, ("t",), True)
    assert f == "t^2 + 2*t/sqrt(2) + 1" != g
    assert len({f, g, certalg.Polynomial("1 + sqrt(8)*t/2 + t^2")}) == 2
    assert not certalg.Polynomial("(sqrt(8) - 2*sqrt(2))*x")
    assert hash(certalg.Polynomial("sqrt(4)")) == hash(2)
