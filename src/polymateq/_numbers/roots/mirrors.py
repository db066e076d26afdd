"""Where eigenvalues lie with respect to the imaginary axis or the unit circle, and their images.

That line is the *boundary*. In continuous time it is the axis, and a number to its left is
*stable*. In discrete time it is the circle, and a number inside it is stable.
"""

from collections.abc import Sequence

from flint import acb, arb

from polymateq._numbers.fields.conjugation import is_on_imaginary_axis, is_on_unit_circle
from polymateq._numbers.roots.isolation import Root, refine, sign_of

_BITS = 128


def side_of_boundary(z: Root, is_discrete: bool) -> int:
    """Return -1 for a stable number, 0 for one on the boundary, and 1 for any other."""

    def distance() -> arb:
        return abs(z.ball()) - 1 if is_discrete else z.ball().real

    near = refine(distance, _BITS)
    if not near.contains(0):
        return 1 if near > 0 else -1
    is_on_it = is_on_unit_circle(z) if is_discrete else is_on_imaginary_axis(z)
    return 0 if is_on_it else sign_of(distance)


def images(roots: Sequence[Root], conjugates: bool, is_discrete: bool | None) -> list[int | None]:
    """Return for each of some distinct numbers the index of its image, which must be among them.

    The image of z is -z in continuous time, 1/z in discrete time, and with None it is z itself.
    It may then be conjugated. The reciprocal of 0 has the index None.
    """

    def image(z: acb) -> acb:
        z = z if is_discrete is None else 1 / z if is_discrete else -z
        return z.conjugate() if conjugates else z

    def answer() -> list[int | None] | None:
        balls, found = [z.ball() for z in roots], list[int | None]()
        for z in balls:
            if is_discrete and z.is_zero():
                found.append(None)
                continue
            mirrored = image(z)
            first, *others = (k for k, w in enumerate(balls) if w.overlaps(mirrored))
            if others:
                return None
            found.append(first)
        return found

    return refine(answer, _BITS)
