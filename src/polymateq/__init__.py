"""Exact solutions of the matrix equation p(X) = A: all of them, or a proof that there is none.

>>> print(pm.solve("x^2", [[4, 1], [0, 4]]).first())
[[2, 1/4],
 [0,   2]]
"""

import gc as _gc
import typing as _typing

_is_collecting = _gc.isenabled()
_gc.disable()  # it would spend a tenth of the start-up on our classes, and find nothing
try:
    from polymateq._algebra.field import Field
    from polymateq._algebra.matrix import Matrix
    from polymateq._algebra.polynomial import Polynomial
    from polymateq._algebra.scalar import Scalar
    from polymateq._algebra.spec import FieldSpec
    from polymateq._api import field, solve, solve_modulo
    from polymateq._backends.registry import Backend, register_backend
    from polymateq._engine.strategy import Component, Proposal, Strategy
    from polymateq._engine.tally import Status
    from polymateq._errors import (
        BackendError,
        CertificateError,
        CertificateFormatError,
        FieldError,
        FieldMismatchError,
        InconsistentError,
        InfiniteSolutionsError,
        InputError,
        InputTypeError,
        LimitError,
        NoSolutionError,
        NotInvertibleError,
        ParseError,
        PolymateqError,
        ShapeError,
        StrategyError,
        UndecidedError,
    )
    from polymateq._forms.blocks import Block
    from polymateq._lazy import lazy as _deferred
    from polymateq._limits import Limits, limits
    from polymateq._model.continuum import Continuum
    from polymateq._numbers.roots.enclosure import Enclosure
    from polymateq._progress import Progress, reporting
    from polymateq._results.core.selection import Selection
    from polymateq._results.core.solution_set import SolutionSet
    from polymateq._results.equation import PolyMatrixEquation
    from polymateq._results.values.modular_solution import ModularSolution
    from polymateq._results.values.solution import Solution
    from polymateq._version import VERSION as _VERSION
finally:
    if _is_collecting:
        _gc.enable()

if _typing.TYPE_CHECKING:
    from polymateq._certificates.certificate import Certificate
    from polymateq._certificates.verify import Report, verify
    from polymateq._delta.operator import DeltaOperator, DeltaSolution
    from polymateq._engine.blockwise import ToeplitzBlock
    from polymateq._forms.form import CompanionJordanForm
    from polymateq._results.core.cases import Case
    from polymateq._results.core.checking import Check
    from polymateq._results.values.closed_form import ClosedForm
    from polymateq._results.values.family import SolutionFamily
    from polymateq._results.values.general_form import GeneralForm, Parametrization
    from polymateq._results.values.obstruction import (
        NoRoot,
        Obstruction,
        OnlyCriticalRoots,
        UncoverableBlocks,
    )
else:
    _LATER = {
        _deferred("polymateq._certificates.certificate"): "Certificate",
        _deferred("polymateq._certificates.verify"): "Report verify",
        _deferred("polymateq._delta.operator"): "DeltaOperator DeltaSolution",
        _deferred("polymateq._engine.blockwise"): "ToeplitzBlock",
        _deferred("polymateq._forms.form"): "CompanionJordanForm",
        _deferred("polymateq._results.core.cases"): "Case",
        _deferred("polymateq._results.core.checking"): "Check",
        _deferred("polymateq._results.values.closed_form"): "ClosedForm",
        _deferred("polymateq._results.values.family"): "SolutionFamily",
        _deferred("polymateq._results.values.general_form"): "GeneralForm Parametrization",
        _deferred(
            "polymateq._results.values.obstruction"
        ): "NoRoot Obstruction OnlyCriticalRoots UncoverableBlocks",
    }
    """The names that a plain solve does not need, by module. Each is imported at its first use."""

    def __getattr__(name: str) -> object:
        for module, names in _LATER.items():
            if name in names.split():
                return getattr(module, name)
        raise AttributeError(f"module 'polymateq' has no attribute {name!r}")

    def __dir__() -> list[str]:
        return sorted({*globals(), *__all__})


__version__ = _VERSION

__all__ = [
    "Backend",
    "BackendError",
    "Block",
    "Case",
    "Certificate",
    "CertificateError",
    "CertificateFormatError",
    "Check",
    "ClosedForm",
    "CompanionJordanForm",
    "Component",
    "Continuum",
    "DeltaOperator",
    "DeltaSolution",
    "Enclosure",
    "Field",
    "FieldError",
    "FieldMismatchError",
    "FieldSpec",
    "GeneralForm",
    "InconsistentError",
    "InfiniteSolutionsError",
    "InputError",
    "InputTypeError",
    "LimitError",
    "Limits",
    "Matrix",
    "ModularSolution",
    "NoRoot",
    "NoSolutionError",
    "NotInvertibleError",
    "Obstruction",
    "OnlyCriticalRoots",
    "Parametrization",
    "ParseError",
    "PolyMatrixEquation",
    "PolymateqError",
    "Polynomial",
    "Progress",
    "Proposal",
    "Report",
    "Scalar",
    "Selection",
    "ShapeError",
    "Solution",
    "SolutionFamily",
    "SolutionSet",
    "Status",
    "Strategy",
    "StrategyError",
    "ToeplitzBlock",
    "UncoverableBlocks",
    "UndecidedError",
    "field",
    "limits",
    "register_backend",
    "reporting",
    "solve",
    "solve_modulo",
    "verify",
]
