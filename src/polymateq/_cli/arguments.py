"""The grammar of the command line."""

import argparse
import re
from collections.abc import Sequence

import attrs

from polymateq._limits import Limits
from polymateq._version import VERSION

_EXAMPLES = {
    "solve": """\
  polymateq solve "x^2" "[[4,1],[0,4]]"
  polymateq solve "X^3 - 4X^2 + I" matrix.csv --format json
  polymateq solve "x^2" "[2 1; 0 2]" --field RR --explain
  polymateq solve "x^2" - --field "GF(7)" --certificate proof.json < matrix.txt
""",
    "form": '  polymateq form "[0 1; -4 4]" --format latex\n',
    "verify": "  polymateq verify proof.json --backend sympy\n",
}
_EXIT_STATUS = """
exit status:
  0  there is a solution, or the certificate is valid
  1  there is no solution, or the certificate is invalid
  2  bad input
  3  undecided: the strategy found nothing, and proved nothing
"""


def parse_arguments(words: Sequence[str]) -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        prog="polymateq",
        description="Solve the matrix equation p(X) = A exactly.",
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
        sub.add_argument("--format", choices=("text", "json", "latex"), default="text")
        sub.add_argument(
            "--max",
            action="append",
            type=_limit,
            default=[],
            metavar="NAME=N",
            help=f"change a limit on input: {', '.join(attrs.fields_dict(Limits))}",
        )
        return sub

    solve = command("solve", "find every X with p(X) = A")
    form = command("form", "find the companion-Jordan form of A, with its basis")
    verify = command("verify", "check a certificate")
    solve.add_argument("P", help="a polynomial in one variable")
    for sub in (solve, form):
        sub.add_argument("A", help="a matrix: a literal, a file, or - for standard input")
        sub.add_argument(
            "--field",
            help="such as QQ, QQ(i), 'QQ<a: a^3 - 2>', QQ(t), GF(7), RR or CC "
            "(default: the field that the input generates)",
        )
    solve.add_argument("--strategy", choices=("complete", "blockwise"), default="complete")
    solve.add_argument(
        "--limit", type=_natural, default=10, metavar="N", help="list at most N (default: 10)"
    )
    solve.add_argument("--certificate", metavar="FILE", help="write the proof of the answer here")
    solve.add_argument("--explain", action="store_true", help="add the argument in words")
    verify.add_argument("FILE", help="a certificate, or - for standard input")
    # A leading space keeps argparse from taking the polynomial -x^2 for an option.
    return parser.parse_args([f" {w}" if re.match(r"-(?!-|h?$)", w) else w for w in words])


def _natural(text: str) -> int:
    if not re.fullmatch("[0-9]{1,18}", text):
        raise argparse.ArgumentTypeError(f"{text.strip()!r} is not a whole number")
    return int(text)


def _limit(text: str) -> tuple[str, int]:
    name, equals, value = text.partition("=")
    if not equals:
        raise argparse.ArgumentTypeError("write NAME=N, as in size=5000")
    return name, _natural(value)
