from flint import acb, ctx, fmpz_poly

from polymateq._numbers.roots.newton import sharpened


def test_sharpened_roots_are_those_that_flint_finds(random):
    for _ in range(20):
        f = fmpz_poly([random.randint(-99, 99) for _ in range(random.randint(3, 12))] + [7])
        with ctx.workprec(128):
            coarse = [z for z, _ in f.complex_roots()]
        with ctx.workprec(256):
            fine = sharpened(list(map(int, f.coeffs())), coarse)
        with ctx.workprec(2000):
            finest = [z for z, _ in f.complex_roots()]
        for old, new in zip(coarse, fine, strict=True):
            (root,) = (z for z in finest if z.overlaps(old))
            assert new.overlaps(root) and new.rel_accuracy_bits() >= 256
            assert new.imag.is_zero() == old.imag.is_zero()


def test_a_start_that_leads_to_another_root_is_refused():
    with ctx.workprec(64):
        assert (
            sharpened([-2, 0, 1], [acb("[1.4142135623 +/- 3]"), acb("[1.4142135624 +/- 0.1]")])
            is None
        )
