"""The grammar of the command line."""

import argparse
import re
import sys
from collections.abc import Sequence
from typing import TYPE_CHECKING

import attrs

from polymateq._lazy import lazy
from polymateq._limits import Limits
from polymateq._version import VERSION

if TYPE_CHECKING:
    from polymateq._engine.conditions import names as condition_names
else:
    condition_names = lazy("polymateq._engine.conditions.names")

_EXAMPLES = {
    "solve": """\
  polymateq solve "X^2 + X = [1 1; 1 1]"
  polymateq solve "X^2 - 5X + 6I = 0" --size 2
  polymateq solve "X^3 - 4X^2 + I" matrix.csv --format json
  polymateq solve "AX + XB = I" A=a.csv "B = [1 0; 0 2]" --explain
  polymateq solve "x^2" "[2 1; 0 2]" --field RR --explain
  polymateq solve "X^2 = [5 4; 4 5]" --where symmetric,integer
  polymateq solve "exp(X) = [0.9 0.1; 0 1]" --where generator
  polymateq solve "X^2 = [4 1; 0 4]" --check "[2 1; 0 2]"
  polymateq solve "X^2 = I" --size 2 --modulo 26
  polymateq solve "x^2" - --field "GF(7)" --certificate proof.json < matrix.txt
""",
    "form": '  polymateq form "[0 1; -4 4]" --format latex\n',
    "verify": '  polymateq verify proof.json --backend sympy --equation "X^2 = [4 1; 0 4]"\n',
}
_EXIT_STATUS = """
exit status:
  0  there is a solution, or what was checked is valid
  1  there is no solution, or what was checked is invalid
  2  bad input
  3  undecided: a strategy or a search found nothing, and proved nothing
  4  an internal error
"""


def parse_arguments(words: Sequence[str]) -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        prog="polymateq",
        description="Solve matrix equations exactly: f(X) = A, linear ones, and small systems.",
        epilog=f"examples:\n{''.join(_EXAMPLES.values())}{_EXIT_STATUS}",
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("--version", action="version", version=f"polymateq {VERSION}")
    commands = parser.add_subparsers(dest="command", required=True)

    def command(name: str, summary: str) -> argparse.ArgumentParser:
        sub = commands.add_parser(
            name,
            help=summary,
            description=f"{summary[0].upper()}{summary[1:]}.",
            epilog=f"examples:\n{_EXAMPLES[name]}{_EXIT_STATUS}",
            formatter_class=argparse.RawDescriptionHelpFormatter,
        )
        sub.add_argument("--backend", help="flint, sympy or your own (default: the fastest)")
        formats = ("text", "json", "latex", *["csv"] * (name == "solve"))
        sub.add_argument("--format", choices=formats, default="text")
        sub.add_argument(
            "--max",
            action="append",
            type=_limit,
            default=[],
            metavar="NAME=N",
            help=f"change a limit on input: {', '.join(attrs.fields_dict(Limits))}",
        )
        return sub

    solve = command("solve", "find every X that solves an equation")
    form = command("form", "find the companion-Jordan form of A, with its basis")
    verify = command("verify", "check a certificate")
    solve.add_argument("P", help="a polynomial in one variable, or a whole equation")
    matrix = "a matrix: a literal, a file, or - for standard input"
    solve.add_argument("A", nargs="*", help=f"{matrix}; any number may have names, as in B=b.csv")
    form.add_argument("A", help=matrix)
    for sub in (solve, form, verify):
        sub.add_argument(
            "--field",
            help="such as QQ, QQ(i), 'QQ<a: a^3 - 2>', QQ(t), GF(7), RR or CC "
            "(default: the field that the input generates)",
        )
    for sub in (solve, verify):
        sub.add_argument("--size", type=_natural, metavar="N", help="of X, if no matrix shows it")
        sub.add_argument("--unknowns", metavar="NAMES", help="such as x,y, where there is doubt")
        sub.add_argument(
            "--floats",
            choices=("exact", "nearest"),
            help="take each decimal as a float: at its binary value, or as the simplest fraction",
        )
    solve.add_argument("--strategy", choices=("complete", "blockwise"), default="complete")
    solve.add_argument(
        "--limit", type=_natural, metavar="N", help="list at most N (default: 10, or 3 examples)"
    )
    solve.add_argument(
        "--certificate",
        metavar="FILE",
        help="write the proof here; with -, it alone goes to standard output",
    )
    helping = any(word.startswith(("-h", "--h")) for word in words)
    names = ", ".join(condition_names.NAMES) if helping else ""
    solve.add_argument(
        "--where",
        action="append",
        default=[],
        metavar="CONDITIONS",
        help="keep the solutions that meet all of these, with commas between: "
        f"{names}, or equations such as tr(X) = 3",
    )
    solve.add_argument("--modulo", metavar="N", help="solve over the integers mod N")
    solve.add_argument(
        "--principal", action="store_true", help="only the principal root or logarithm"
    )
    solve.add_argument(
        "--check", metavar="X", help="say whether this matrix is a solution, or why not"
    )
    solve.add_argument(
        "--at", action="append", default=[], metavar="t=NUMBER", help="for exp(tA), or n for A^n"
    )
    solve.add_argument(
        "--digits", type=_natural, metavar="N", help="show decimals with N significant digits"
    )
    solve.add_argument("--cases", action="store_true", help="split the values of the parameter")
    solve.add_argument("--explain", action="store_true", help="add the argument in words")
    verify.add_argument("FILE", help="a certificate, or - for standard input")
    verify.add_argument(
        "--equation",
        nargs="+",
        metavar=("P", "A"),
        help="fail unless the certificate is about this equation, given as to solve",
    )
    # A leading space keeps argparse from taking the polynomial -x^2 for an option.
    words = [f" {w}" if re.match(r"-(?!-|h?$)", w) else w for w in words]
    options, rest = parser.parse_known_args(words)
    # argparse gives up on the matrices once a flag has stood before or between them.
    while options.command == "solve" and rest and not rest[0].startswith("--"):
        options.A = [*options.A, rest.pop(0)]
    if rest:
        parser.error(f"unrecognized arguments: {' '.join(rest)}")
    return options


def _natural(text: str) -> int:
    if not re.fullmatch("[0-9]{1,18}", text):
        raise argparse.ArgumentTypeError(f"{text.strip()!r} is not a whole number")
    return min(int(text), sys.maxsize)  # which is 2^31 - 1 in a browser


def _limit(text: str) -> tuple[str, int]:
    name, equals, value = text.partition("=")
    if not equals:
        raise argparse.ArgumentTypeError("write NAME=N, as in size=5000")
    return name, _natural(value)
