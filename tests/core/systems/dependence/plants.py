"""Dependent diagrams for tests, and their long run."""

import numpy as np

from fiabstudio.core.systems.dependence.long_run import LongRun, Settings
from fiabstudio.core.systems.diagram import Diagram
from fiabstudio.core.systems.flattening import flatten
from fiabstudio.support.progress import Context
from tools.sample_diagrams import vote


def constant(rate):
    return {"law": "exponential", "rate": rate}


def weibull(shape, scale):
    return {"law": "weibull", "shape": shape, "scale": scale}


def repaired(rate, repair_rate, **more):
    return {"life": constant(rate), "repair": constant(repair_rate), **more}


def long_run(content, **settings):
    flat = flatten(Diagram.from_dict(content))
    return LongRun(flat, Settings({}, "", **settings), Context())


def random_plant(seed, with_repair=True):
    """Two or three exponential blocks in a vote, with a random choice of every kind of tie."""
    random = np.random.default_rng(seed)

    def rate(scale=1.0):
        return constant(scale * random.uniform(0.5, 2))

    blocks = [{"life": rate()} for _ in range(random.integers(2, 4))]
    spared = blocks[0]
    spared["spares"] = int(random.integers(1, 3))
    choices = {"dormant": rate(0.5), "spare_life": rate(2), "switch": 0.7}
    spared |= {key: value for key, value in choices.items() if random.random() < 0.5}
    if with_repair:
        for block in blocks:
            block["repair"] = rate(2)
            if random.random() < 0.25:
                block["proof_test"] = float(random.choice([0.5, 1.0]))
        spared["repair_policy"] = str(random.choice(["each_unit", "each_unit", "all_used"]))

    content = vote(int(random.integers(1, len(blocks) + 1)), blocks)
    ties = {
        "crews": int(random.integers(1, 3)),
        "common_causes": [{"blocks": ["B0", "B1"], "beta": 0.3}],
        "shared_loads": [{"blocks": ["B0", f"B{len(blocks) - 1}"], "factors": [0.8, 2.5]}],
    }
    return content | {key: value for key, value in ties.items() if random.random() < 0.6}
