"""Writes special.tsv: special functions at the extremes that outliers reach, by mpmath at 60 digits."""
from mpmath import mp, mpf, betainc, erfc, exp, expm1, findroot, gammainc, hyp1f1, inf, log, loggamma, psi, sqrt

mp.dps = 60


def row(name, value, *arguments):
    if abs(value) > 1e-300:
        print(name, mp.nstr(value, 17), *map(repr, arguments), sep="\t")


def lower(a, x):
    return exp(a * log(x) - x - loggamma(a + 1)) * hyp1f1(1, a + 1, x, maxterms=10**7)


def normal(z):
    return erfc(-mpf(z) / sqrt(2)) / 2


for a in [1e-3, 0.05, 0.5, 3.0, 11.5, 40.0, 5e3, 9e4, 2e5, 1e8]:
    near = [a + z * a**0.5 for z in (-30, -6, 0, 1.5, 6, 30)]
    for x in [1e-300, 1e-40, 1e-16, 0.3, 600.0] * (a < 100) + [x for x in near if x > 0]:
        with mp.workdps(360):
            p = lower(mpf(a), mpf(x))
            row("GammaLower", p, a, x)
            row("GammaUpper", 1 - p, a, x)
for x in [1e-100, 1e-9, 0.3, 3.0, 11.9, 12.1, 170.5, 1e9, 1e100]:
    row("LogGamma", loggamma(x), x)
    row("Digamma", psi(0, x), x)
    row("Trigamma", psi(1, x), x)
for x in [0.5, 7.25, 20.0, 169.5, 1e15]:
    row("LogFactorial", loggamma(mpf(x) + 1), x)
for r in [1e-12, 0.2, 11.0, 13.0, 1e4]:
    for y in [2.0, 2.5, 24.0, 25.0, 1e12]:
        row("LogRisingRatio", loggamma(mpf(r) + y) - loggamma(r) - y * log(r), r, y)
        row("DigammaStep", psi(0, mpf(r) + y) - psi(0, r), r, y)
        row("TrigammaStep", psi(1, mpf(r) + y) - psi(1, r), r, y)
for z in [-1e8, -200.0, -37.0, -30.1, -29.9, -8.0, -0.3, 2.0, 9.0, 30.0]:
    row("NormalCdf", normal(z), z)
    row("LogNormalCdf", mp.log1p(-normal(-z)) if z > 0 else log(normal(z)), z)
for p in [1e-300, 1e-100, 1e-17, 1e-5, 0.4, 0.999]:
    row("NormalQuantile", findroot(lambda z: log(normal(z) / p), -sqrt(-2 * log(p)) if p < 0.5 else 3), p)
for x in [-40.0, -1e-20, 1e-9, 0.9]:
    row("ExpM1", expm1(x), x)
for a, b, x in [(0.01, 3.0, 1e-200), (0.5, 1.0, 1e-20), (300.0, 0.2, 0.2), (1e4, 0.05, 0.99), (900.0, 100.0, 0.5),
                (1.0, 1e6, 1e-18), (3.0, 1e7, 1e-7), (2e3, 2e3, 0.49), (1e6, 2.0, 0.9995)]:
    row("Beta", betainc(a, b, 0, x, regularized=True), a, b, x)
for statistic, count, freedom in [(1e-12, 1, 5.0), (1e20, 1, 3.0), (1e200, 2, 1.0), (900.0, 4, 1e6), (1200.0, 3, 1e4)]:
    share = mpf(freedom) / (mpf(freedom) + statistic)
    row("UpperP", betainc(freedom / 2, count / 2, 0, share, regularized=True), statistic, count, freedom)
for statistic, count in [(1e-18, 1), (1300.0, 1), (1300.0, 10)]:
    row("UpperP", gammainc(count / 2, statistic / 2, inf, regularized=True), statistic, count, 1e300)
