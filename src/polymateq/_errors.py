"""Every error that polymateq raises."""


class PolymateqError(Exception):
    """The base of every error that polymateq raises."""

    __module__ = "polymateq"

    def __init_subclass__(cls) -> None:
        if cls.__module__ == __name__:  # a traceback shows the name to catch it by
            cls.__module__ = "polymateq"


class InputError(PolymateqError, ValueError):
    """A value that cannot be used; the message names the cause."""


class InputTypeError(PolymateqError, TypeError):
    """A value of a type that cannot be used."""


class ParseError(InputError):
    """Text that is not a number, a polynomial, a matrix or the name of a field."""


class ShapeError(InputError):
    """A ragged or empty matrix, or one whose shape does not fit the operation."""


class LimitError(InputError):
    """A size beyond the limits in force, which `polymateq.limits` can increase."""


class FieldError(InputError):
    """A field that does not exist, or a value outside the field."""


class BackendError(InputError):
    """A backend that is unknown, or does not support the field."""


class FieldMismatchError(InputTypeError):
    """Values of two fields or two backends in one operation."""


class NotInvertibleError(InputError, ZeroDivisionError):
    """A division by zero, or the inverse of a singular matrix."""


class InconsistentError(PolymateqError):
    """A linear equation that has no solution."""


class NoSolutionError(PolymateqError):
    """The solution that was asked for provably does not exist; the message says why."""


class InfiniteSolutionsError(PolymateqError):
    """An attempt to list an infinite set."""


class UndecidedError(PolymateqError):
    """A question that polymateq could not decide. It never means that there is no solution."""


class StrategyError(PolymateqError):
    """A strategy proposed a non-solution, or claimed falsely to have found everything."""


class CertificateError(PolymateqError, ValueError):
    """A certificate that does not prove its claim.

    `step` names the check that failed, and `reason` says how.
    """

    def __init__(self, step: str, reason: str) -> None:
        super().__init__(step, reason)
        self.step = step
        self.reason = reason

    def __str__(self) -> str:
        return f"step '{self.step}' failed: {self.reason}"


class CertificateFormatError(CertificateError):
    """Data that is not a certificate, or one of an unknown version or an absurd size."""


def of_another_kind(what: str = "this", kind: str = "linear") -> InputError:
    """Return the error for asking an equation of this kind what only p(X) = A can answer."""
    return InputError(f"{what} belongs to an equation p(X) = A, and this equation is {kind}")


def no_polynomial() -> InputError:
    """Return the error for treating a left side as a polynomial when it is not one."""
    return InputError("this belongs to an equation p(X) = A, and the left side is no polynomial")
