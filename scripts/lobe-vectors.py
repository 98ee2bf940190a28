"""Writes test/vectors/lobes.json: python3 scripts/lobe-vectors.py (it needs SciPy and mpmath).

The lobes are the textbook formulas, at 60 digits so that their cancellation does no harm.
"""
import json

import mpmath as mp
import numpy as np
from scipy import special, stats

mp.mp.dps = 60
WORDS = [0, 1000, 2**24, 2**30, 2**31, 3 * 2**30, 2**32 - 2**24, 2**32 - 1000, 2**32 - 1]
CONCENTRATIONS = [0, 1e-7, 1e-3, 0.39, 0.4, 2, 7.9, 8, 20, 45, 1e3, 1e6, 1e8]


def von_mises_fisher(k, u):
    if k == 0:
        return 1 - 2 * u, 1 / (4 * mp.pi)
    cosine = 1 + mp.log(1 - u + u * mp.exp(-2 * k)) / k
    return cosine, k * mp.exp(k * cosine) / (4 * mp.pi * mp.sinh(k))


def henyey_greenstein(g, u):
    cosine = (1 + g * g - ((1 - g * g) / (1 + g - 2 * g * u)) ** 2) / (2 * g) if g else 1 - 2 * u
    return cosine, (1 - g * g) / (4 * mp.pi * (1 + g * g - 2 * g * cosine) ** 1.5)


def lobe(name, key, law, value):
    """Each point is a word, the cosine and sine of its angle from the axis, and the density there."""
    value = float(np.float32(value))
    points = []
    for word in WORDS:
        cosine, density = law(mp.mpf(value), (word + mp.mpf(0.5)) / 2**32)
        points.append([word, float(cosine), float(mp.sqrt(1 - cosine**2)), float(density)])
    return {"name": name, "params": {key: value}, "points": points}


def von_mises(k):
    """SciPy's CDF is a normal approximation above 50, so mpmath integrates the density."""
    width = min(np.pi / 6.2, max(k, 1e-9) ** -0.5)
    xs = [width * z for z in (-6, -3, -2, -1.5, -1, -0.5, -0.1, 0, 0.3, 0.7, 1.2, 2, 3)]
    with mp.workdps(25):
        total = 2 * mp.pi * mp.besseli(0, k) * mp.exp(-mp.mpf(k))
        pdf = lambda x: mp.exp(-2 * k * mp.sin(x / 2) ** 2) / total
        start = -min(mp.pi, 40 * width)
        cdf = [float(mp.quad(pdf, mp.linspace(start, x, 6))) for x in xs]
        variance = float(2 * mp.quad(lambda x: x * x * pdf(x), mp.linspace(start, 0, 6)))
        densities = [float(pdf(mp.mpf(x))) for x in xs]
    assert abs(2 * np.pi * special.i0e(k) / float(total) - 1) < 1e-13
    if 0 < k < 50:
        assert np.allclose(stats.vonmises.pdf(xs, k), densities, rtol=1e-12, atol=0)
        assert np.allclose(stats.vonmises.cdf(xs, k), cdf, rtol=0, atol=1e-10)
    return {"concentration": k, "x": xs, "pdf": densities, "cdf": cdf, "variance": variance}


lobes = [lobe("vonMisesFisher", "concentration", von_mises_fisher, k) for k in CONCENTRATIONS]
lobes += [
    lobe("henyeyGreenstein", "g", henyey_greenstein, g)
    for g in (0, 1e-7, -1e-7, 1e-3, 0.3, -0.7, 0.99, 0.9999, -0.9999)
]
rows = lambda items: "[\n" + ",\n".join(json.dumps(item) for item in items) + "\n]"
with open("test/vectors/lobes.json", "w") as file:
    file.write(f'{{"lobes": {rows(lobes)},\n"vonMises": {rows(map(von_mises, CONCENTRATIONS))}}}\n')
