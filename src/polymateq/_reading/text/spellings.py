"""Operations on matrices as books and programs spell them, by our names for them.

A "prime" transposes, and in some languages conjugates too. An "adjoint" does both.
"""

import re

_FUNCTIONS = {
    "transpose": "transpose mattranspose",
    "adjoint": "ctranspose conjugatetranspose conjugate_transpose hermitiantranspose dagger",
    "conjugate": "conj conjugate",
    "inverse": "inv inverse invert matrixinverse solve",
    "adj": "adj adjugate matadjoint",
    "kron": "kron kronecker kroneckerproduct kronecker_product",
    "normalize_rows": "normalize_rows normalise_rows",
    "det": "det determinant matdet",
    "trace": "tr trace mat_trace mattrace",
    "power": "matrixpower matrix_power mpower",
    "product": "dot matmul mtimes",
    "rank": "rank matrixrank matrix_rank matrank",
    "root": "sqrtm",
    "exp": "expm matrixexp",
    "log": "log ln logm matrixlog",
}
FUNCTIONS = {
    **{name: ours for ours, names in _FUNCTIONS.items() for name in names.split()},
    **{name: name for stem in ("sin", "cos", "tan") for name in (f"{stem}h", f"arc{stem}")},
}
"""Our name for each function, by its spelling in lower case."""
BINARY = ("power", "product", "kron")
"""The functions that take two arguments."""
NUMBERS = ("det", "trace", "rank")
"""The functions whose value is a number."""


def _in_exponent(marks: str) -> str:
    return rf"\^\s*(?:\(\s*(?:{marks})\s*\)|(?:{marks})(?![0-9_]))"


POSTFIXES = {
    re.compile(pattern): operations
    for pattern, operations in [
        (_in_exponent(r"%?T|⊤|tr|t(?![a-z])") + r"|ᵀ|\.'|\.T(?!\w)|~", ["transpose"]),
        (_in_exponent(r"%?H|†|\*(?!\*)") + r"|[ᴴ†]|\.H(?!\w)", ["adjoint"]),
        (_in_exponent(r"-\s*[T⊤]") + "|⁻ᵀ", ["transpose", "inverse"]),
        (_in_exponent(r"-\s*[H†]"), ["adjoint", "inverse"]),
        (_in_exponent("['′]") + "|['′’]", ["prime"]),
    ]
}
"""The marks that may follow a matrix, each with the operations that it applies in turn."""
METHOD = re.compile(r"\.(\w+)\(")
PRODUCT = re.compile(r"@|%\*%|[∙•]|(?<=\s)\.(?=\s)|(?<=\S)\.(?=[^\W\d]|[(\[{])")
OWN_PRODUCT = re.compile(r"@|%\*%|\s\.\s|(?<=[A-Z)\]}])\.(?=[A-GI-SU-Z](?![a-z])|[({])")
"""A special sign for the matrix product. In a text that has one, * multiplies entry by entry."""
POWER = re.compile(r"\^\^|%\^%")
ENTRYWISE = re.compile(r"\{\s*\{|(?:as)?array|tensor|[rc]bind|matrix\(\s*(?:c\(|\[[^][]*\]\s*,)")
"""The start of a matrix in Mathematica, NumPy, R or Maxima, where * and ^ act on each entry."""
ON_ENTRIES = re.compile(
    r"(?P<language>(?:j?np|numpy|torch)\.)?(?i:sqrt|cbrt|exp|log)(?P<bracket>[(\[])"
)
IN_R = re.compile(r"%[*^]%|\b(?:[rc]bind|solve)\(|\(\s*c\(|<-")

WORDS = {
    **dict.fromkeys(["over", "in"], "name a field as in 'over GF(7)', or by field= or --field"),
    **dict.fromkeys(
        ["mod", "modulo"], "a modulus stands after the equation, as in X^2 = A (mod 7)"
    ),
}
"""Words that are refused inside an expression, each with advice."""
DOUBTFUL = {
    re.compile(pattern): reason
    for pattern, reason in [
        (r"\.[*/^]|[∘⊙]", "operations on each entry are not read"),
        (r"\.I(?!\w)", "is this NumPy's inverse or a product with I? Write ^-1, or leave it out"),
        (
            r"(?<=\s)\^\(?t\)?\s*[A-Z]",
            "is the matrix before or after ^t transposed? Write as in A^T",
        ),
        (r"\^\s*tr\(", "is this a transpose or a trace? Write ^T, or the exponent in brackets"),
        (r"\\(?![A-Za-z]{2})", "for MATLAB's A\\B, write A^-1 B"),
    ]
}
"""Notation that is refused after a matrix, each with the reason."""
