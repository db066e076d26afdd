"""The programs that test_robustness.py runs under a cap on memory and time."""

import itertools
import json
import os
import signal
import threading
from contextlib import suppress
from random import Random

import pytest

import polymateq as pm
from polymateq._numbers.roots import isolation

QQ = pm.field("QQ")
FIELDS = [
    "GF(2^9999)",
    "GF(2^99991-1)",
    "GF(1000003)<a: a^9999+a+1>",
    "QQ<(10^9999+1)^(1/8), 3^(1/8)>",
]
CANONICAL = [
    "GF(2^9999)<a: a^9999 + a + 1>",
    f"GF({'9' * 4000})",
    "GF(1000003^9999)<a: a^9999 + a + 1>",
    "QQ<3^(1/8), (10^9999 + 1)^(1/8)>",
]


def refusals():
    x = QQ.polynomial("x")
    calls = [lambda name=name: pm.field(name) for name in FIELDS] + [
        lambda: QQ.identity(-1),
        lambda: QQ.identity(10**6),
        lambda: x**10**12,
        lambda: x**0.5,
        lambda: QQ(2) ** 10**12,
        lambda: QQ.matrix([[2]]) ** 10**12,
        lambda: pm.field("QQ(t)")("t + 1") ** 10**9,
        lambda: ((x + 1) ** 3000).compose((x + 1) ** 3000),
        lambda: QQ.polynomial_ascending(itertools.repeat(1)),
        lambda: pm.solve("x^2", [["(t+1)^5000"]]),
        lambda: pm.solve("X = X^T", size=2000),
        lambda: pm.solve_modulo("X = X^T", 6, size=2000),
        lambda: pm.solve_modulo("X = X^T", 7, size=2000),
        lambda: pm.solve("x^1009", [["(9^99999)^50"]]),
    ]
    for number, call in enumerate(calls):
        print(number, flush=True)
        with pytest.raises(pm.PolymateqError):
            call()


def real_use():
    assert pm.solve("x^2", [["(t+1)^1000"]]).count == 2
    assert pm.solve("x^1000", [["(9^99999)^50"]]).count == 0
    assert pm.field("QQ<sqrt(10^700 + 7), sqrt(3)>").spec.degree == 4
    assert pm.solve("x^2", [["a", 1], [0, "a + 1"]], "GF(2^571)").count == 1
    assert pm.solve("x^2", [[4]], "GF(2^4423 - 1)").count == 2
    roots = pm.solve("X^(10^4000) = [1 2; 3 4]", field="GF(2^4423 - 1)")
    assert pm.verify(roots.certificate).complete
    assert pm.field("GF(7)").matrix([[3]]) ** 10**30 == [[4]] and QQ(-1) ** 10**30 == 1


def constructors():
    random = Random(0)
    numbers = [-(10**30), -1, 0, 1, 2, 0.5, 10**7, 2**63, 10**30, None, "2"]
    for name in ["QQ", "QQ(i)", "QQ(t)", "GF(7)", "GF(4)", "GF(2^127 - 1)"]:
        for backend in {pm.field(name).backend, "flint" if name == "GF(4)" else "sympy"}:
            K = pm.field(name, backend)
            A, f = K.matrix([[1, 1], [0, 1]]), K.polynomial("x + 1")
            calls = [
                K.identity,
                A.__pow__,
                f.__pow__,
                f.factor,
                K.one.__pow__,
                A.enclosure,
                lambda n, A=A: A.krylov(A, n),
                lambda n, f=f: pm.Block(f, n).matrix,
                lambda n, K=K: pm.solve("X^2 = I", field=K, size=n),
                lambda n: pm.field(f"GF({n}^{random.choice(numbers)})"),
                lambda n, K=K: K(f"{random.choice(numbers)}^({n}/{random.choice(numbers)})"),
            ]
            for call, n in itertools.product(calls, numbers):
                print(K, backend, call, n, flush=True)
                with suppress(pm.PolymateqError):
                    call(n if call != A.enclosure or n != 10**7 else 10**8)


def certificates():
    random = Random(0)
    absurd = ["0", "-1", "999999999", "9" * 3000, "1/0", "t^9999", "a^99999", "1/" + "9" * 3000]
    with pm.limits(field_degree=1):
        formula = pm.solve("x^3 + x", [[1, 1], [0, 1]], "RR").first().certificate
    results = [
        pm.solve("X^8 = [t 1; 0 1]"),
        pm.solve("X^2 = [1 2; 3 7]", field="RR"),
        pm.solve("X^2 = I_2", field="GF(4)"),
    ]
    for text in (c.to_json() for c in (formula, *(result.certificate for result in results))):
        for name in FIELDS + CANONICAL:
            changed = json.loads(text) | {"field": name, "coefficients": name}
            with pytest.raises(pm.CertificateError):
                pm.verify(pm.Certificate.from_json(json.dumps(changed)))
        pieces = text.split('"')
        for _ in range(60):
            changed = list(pieces)
            numeric = [i for i in range(1, len(pieces), 2) if pieces[i][0] in "-0123456789"]
            for place in random.sample(numeric, random.randint(1, 2)):
                changed[place] = random.choice(absurd)
            with suppress(pm.CertificateError):
                pm.verify(pm.Certificate.from_json('"'.join(changed)))


def fork():
    inside, leave = threading.Event(), threading.Event()
    thread = threading.Thread(target=isolation.refine, args=[lambda: inside.set() or leave.wait()])
    thread.start()
    inside.wait()
    if (child := os.fork()) == 0:
        signal.alarm(20)
        os._exit(pm.solve("x^2", [[2]], "RR").count)
    leave.set()
    assert os.waitstatus_to_exitcode(os.waitpid(child, 0)[1]) == 2
