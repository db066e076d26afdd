\\ What a PARI/GP expert would write. One definition a line: the benchmark reads them one by one.
\\ Each lists every X with p(X) = A, for an A with an irreducible characteristic polynomial.
\\ Over a number field, pass its modulus in the variable a, and entries as Mod(_, modulus).
krylov = (A, v) -> my(K = matrix(#A, #A)); for(i = 1, #A, K[, i] = v; v = A * v); K
\\ Factor charpoly(p(x)), and carry one vector through a Krylov basis.
by_krylov = (p, A, modulus) -> my(n = #A, f = subst(charpoly(A), 'x, p), K = krylov(A, vectorv(n, i, i == 1))); my(F = if(modulus, nffactor(modulus, lift(f))[, 1] * Mod(1, modulus), factor(f)[, 1])); [matsolve(K~, krylov(A, K * Colrev(lift(modreverse(Mod(p, h)), 'x), n))~)~ | h <- F, poldegree(h) == n]
\\ Our own route, for integer matrices with integer solutions below 2^60: one prime, and a check.
by_one_prime = (p, A, modulus) -> my(n = #A, P = 2^62 - 57, B = A * Mod(1, P), K = krylov(B, vectorv(n, i, Mod(i == 1, P))), L = K^-1); [X | X <- [centerlift(krylov(B, K * Colrev(lift(modreverse(Mod(p * Mod(1, P), h * Mod(1, P))), 'x), n)) * L) | h <- factor(subst(charpoly(A), 'x, p))[, 1], poldegree(h) == n], subst(p, 'x, X) == A]
