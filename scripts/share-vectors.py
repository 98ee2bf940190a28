"""Writes test/vectors/shares.json. Needs SciPy: python3 scripts/share-vectors.py"""
import itertools
import json
from pathlib import Path

import numpy as np
import scipy
from scipy import stats

LEVELS = [0.001, 0.01, 0.05, 0.15, 0.3, 0.5, 0.7, 0.85, 0.95, 0.99, 0.999]
# Where a share of a sparse vector is tested.
SPARSE = [1e-24, 1e-16, 1e-9, 1e-4, 0.1, 0.5, 0.9, 0.9999]


def subsets(size):
    """The first, the last, and a pair, whose sum shows how shares depend on each other."""
    return [[0], [size - 1]] + ([[0, size // 2]] if size > 2 else [])


def dirichlet(alpha):
    """A sum of shares has a beta distribution."""
    sums = []
    for of in subsets(len(alpha)):
        rest = sum(a for i, a in enumerate(alpha) if i not in of)
        law = stats.beta(sum(alpha[i] for i in of), rest)
        x = SPARSE if min(alpha) < 0.1 else law.ppf(LEVELS).tolist()
        # Nearer to 1, an f32 has too few digits.
        x = [each for each in x if each <= 0.9999]
        sums.append({"of": of, "x": x, "cdf": law.cdf(x).tolist()})
    return {"name": "dirichlet", "params": {"alpha": alpha}, "sums": sums}


def multinomial(trials, weights):
    """A sum of counts has a binomial distribution."""
    sums = []
    for of in subsets(len(weights)):
        law = stats.binom(trials, sum(weights[i] for i in of) / sum(weights))
        x = np.unique(law.ppf(LEVELS))
        x = x[x < trials].tolist()
        sums.append({"of": of, "x": x, "cdf": law.cdf(x).tolist()})
    return {"name": "multinomial", "params": {"trials": trials, "weights": weights}, "sums": sums}


def joint(trials, weights):
    counts = [c for c in itertools.product(range(trials + 1), repeat=len(weights)) if sum(c) == trials]
    pmf = stats.multinomial(trials, np.array(weights) / sum(weights)).pmf(counts)
    return {"params": {"trials": trials, "weights": weights}, "counts": counts, "pmf": pmf.tolist()}


rows = [
    dirichlet([2, 5, 3]),
    dirichlet([0.5, 1, 0.2]),
    dirichlet([0.01, 0.03, 0.002]),
    dirichlet([1e-4, 3e-4, 2e-4]),
    dirichlet([1e6, 3e5, 1e6]),
    dirichlet([0.5 + i % 3 for i in range(64)]),
    multinomial(50, [3, 5, 2]),
    multinomial(2**31 - 1, [1, 6, 3]),
    multinomial(2**31 - 1, [1e-9, 1, 3e-9]),
    multinomial(10**6, [1 + i % 7 for i in range(64)]),
]
lines = ",\n".join(json.dumps(row) for row in rows)
text = f'{{"source": "SciPy {scipy.__version__}",\n"joint": {json.dumps(joint(6, [3, 5, 2]))},\n"rows": [\n{lines}\n]}}\n'
(Path(__file__).parent.parent / "test/vectors/shares.json").write_text(text)
