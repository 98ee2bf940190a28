"""Prints test/vectors/torch.json, from PyTorch itself, such as conda-forge's pytorch-cpu:

python scripts/ports/torch-vectors.py > test/vectors/torch.json
"""

import json

import torch

# Each call is (kind, count, format). Sizes are under 16, multiples of it, and neither.
RUNS = {
    42: [("randn", 16, "f32"), ("rand", 4, "f32"), ("randn", 3, "f32"), ("randn", 17, "f32"),
         ("rand", 1, "f32"), ("randn", 0, "f32"), ("randn", 1, "f32"), ("randn", 15, "f32"), ("randn", 4, "f32"),
         ("randn", 16384, "f32"), ("randn", 70001, "f32"), ("rand", 70001, "f32"), ("randn", 31, "f32")],
    -5: [("rand", 40000, "f16"), ("randn", 5, "f16"), ("randn", 37, "f16"), ("randn", 2, "f32"),
         ("randn", 4096, "f16"), ("rand", 3, "f16"), ("rand", 3, "f32")],
    2**40 + 7: [("randn", 4, "f32"), ("rand", 700, "f32")],
}


def record(kind, count, form):
    """The places and values of both ends and of a few between, and a hash of all bits."""
    halves = form == "f16"
    tensor = getattr(torch, kind)(count, dtype=torch.float16 if halves else torch.float32)
    digest = 0
    for bits in tensor.view(torch.int16 if halves else torch.int32).tolist():
        digest = (31 * digest + bits % (2**16 if halves else 2**32)) % 2**32
    places = [i for i in range(count) if i < 3 or i + 18 > count or i % (count // 5 + 1) == 0]
    at = {i: float(f"{tensor[i].item():.9g}") for i in places}
    return json.dumps({"kind": kind, "count": count, "format": form, "hash": digest, "at": at}, separators=(",", ":"))


def run(seed, calls):
    torch.manual_seed(seed)
    return f'{{"seed":"{seed}","calls":[\n  ' + ",\n  ".join(record(*call) for call in calls) + "]}"


print(f'{{"source":"PyTorch {torch.__version__}, by scripts/ports/torch-vectors.py","runs":[')
print(",\n".join(run(seed, calls) for seed, calls in RUNS.items()) + "]}")
