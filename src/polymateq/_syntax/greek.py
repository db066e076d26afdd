"""Greek letters by their names, as LaTeX spells them."""

_GREEK_NAMES = (
    "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho "
    "varsigma sigma tau upsilon phi chi psi omega"
)
GREEK = {
    name: chr(ord("α") + i) for i, name in enumerate(_GREEK_NAMES.split()) if name != "omicron"
}
