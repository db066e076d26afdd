"""Messages for the page, which name its controls in the place of the options of the program."""

import re

_CONTROLS = {
    r"; to raise it, use `with .*command line": "; the page cannot raise it, but the library can",
    r"pass size=\w \(--size \w\)": "fill in the Size box",
    r"size=N \(--size N\)": "the Size box",
    r"principal\(extended=True\) with field='CC'": "CC in the Field box",
    r"field='([^']*)'(?:, or --field \S*[^\s.,;])?": r"\1 in the Field box",
    r"by field= or --field": "in the Field box",
    r"field= or --field": "the Field box",
    r"solve_modulo\(p, A, n\), or --modulo N": "the Modulus box",
    r"call where\('(\w+)'\), or pass --where \w+": r"write \1 in the Conditions box",
    r"where\('([^']*)'\)": r"\1 in the Conditions box",
    r"; if they are floats, see --floats": "",
    r", or solve with floats='nearest'.*command line\)": "",
}


def for_the_page(message: str) -> str:
    """Return the message with the page's controls for the arguments and flags that it names."""
    for option, control in _CONTROLS.items():
        message = re.sub(option, control, message)
    return message
