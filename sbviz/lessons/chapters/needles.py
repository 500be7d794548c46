"""Chapter 2: pairs and classes, on [−1:1]."""

from sbviz.analysis.instance.haystack import Haystack
from sbviz.analysis.instance.residues import Residues
from sbviz.experiments.tries import BATCH
from sbviz.figures.residues.primes import useful_primes
from sbviz.figures.residues.table import table_steps
from sbviz.lessons.challenges.blind_search import BLIND_SEARCH
from sbviz.lessons.chapters.kinds import HUNDRED_TRIES, bases
from sbviz.lessons.examples import example_pairs
from sbviz.lessons.questions.pairs import pair_count
from sbviz.lessons.questions.residues import class_length, partner_bucket
from sbviz.lessons.stop import Stop, any_of, staged


def representing_stops() -> list[Stop]:
    six, seven, twelve = map(example_pairs, ("six-weights", "seven-weights", "twelve-weights"))
    near, haystack, prime = Residues(twelve, 17), Haystack.of(twelve), 7
    large_primes = [p for p in useful_primes(twelve) if p > 3 * twelve.count]
    total, divisor, wanted, bucket = seven.instance.dot(seven.firsts.at(0)), 11, 3, 5
    return [
        staged(
            "pairs",
            "/pairs/pairs",
            "seven-weights",
            asking="uncounted",
            number=seven.count,
            mistakes={"added": (2 * seven.profile[0], seven.profile[0] + 1)},
        ),
        staged(
            "classes",
            "/residues/classes",
            "seven-weights",
            asking="partner",
            start={"p": divisor},
            number=total % divisor,
            mistakes={"opposite": (-total % divisor,), "undivided": (total,)},
            reveal={"r": total % divisor},
            vectors=seven.left.size,
            prime=divisor,
            total=total,
        ),
        staged(
            "listing",
            "/residues/listing",
            start={"p": prime, "r": 1},
            number=(wanted - bucket) % prime,
            mistakes={"unwrapped": (wanted - bucket, bucket - wanted)},
            reveal={"r": wanted},
            dial="r",
            prime=prime,
            wanted=wanted,
            bucket=bucket,
        ),
        staged(
            "table",
            "/residues/table",
            start={"p": prime, "r": 1, "step": 0},
            goal={"step": any_of(table_steps(six))},
            reveal={"step": table_steps(six)},
        ),
        staged("blind-search", "/residues/challenge", challenge=BLIND_SEARCH),
        staged(
            "prime",
            "/residues/prime",
            "twelve-weights",
            start={"p": 2},
            goal={"p": any_of(*large_primes)},
            reveal={"p": large_primes[0]},
            large=large_primes[0],
            pairs=twelve.count,
        ),
        staged(
            "luck",
            "/residues/prime",
            "twelve-weights",
            start={"p": near.prime},
            goal=HUNDRED_TRIES | {"p": any_of(near.prime)},
            reveal={"tries": BATCH, "p": near.prime},
            prime=near.prime,
            pairs=twelve.count,
            held=near.classes_with_a_pair,
            chance=f"{float(near.chance):.0%}",
        ),
        staged(
            "payoff",
            "/residues/payoff",
            "twelve-weights",
            asking="uncut",
            number=haystack.class_size,
            mistakes={"zeros": (haystack.vectors // twelve.profile[0],), "pairs": (haystack.pairs,)},
            dial="n",
            zeros=twelve.profile[0],
            **bases(haystack),
        ),
        staged("check-needles", "//map", checks=(pair_count, partner_bucket, class_length)),
    ]
