"""Certificates about powers over finite fields."""

import json

import pytest

import polymateq as pm
from tests.support import DATA

TEXT = (DATA / "certificates" / "v5-power.json").read_text()


def test_a_version_5_file_opens_whole(backend):
    """100 scalars, 4,950 pairs of them, and 50 conjugate pairs, whose squares are scalars."""
    certificate, count = pm.Certificate.from_json(TEXT), 100 + 4950 * 101 * 102 + 50 * 101 * 100
    assert pm.verify(certificate, backend).claim == f"there are exactly {count} solutions"
    assert certificate.to_json() == TEXT


@pytest.mark.parametrize(
    ("change", "step"),
    [
        ({"exponent": "1000000000000000000000000000002"}, "count"),
        ({"exponent": "0"}, "equation"),
        ({"p": ["1", "1"]}, "count"),
        ({"p": ["0", "1", "1"]}, "equation"),
        ({"field": "QQ", "coefficients": "QQ"}, "equation"),
        ({"version": 1}, "format"),
    ],
)
def test_a_changed_one_fails(change, step):
    with pytest.raises(pm.CertificateError) as error:
        pm.verify(pm.Certificate.from_json(json.dumps(json.loads(TEXT) | change)))
    assert error.value.step == step
