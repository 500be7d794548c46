"""The first half of the lesson: the problem, the barrier, and the representation technique."""

import math

from sbviz.analysis.mixing import Mixing
from sbviz.analysis.profiles import full_half_list_size, half_list_size
from sbviz.analysis.residues import Residues
from sbviz.core.integers import show_count
from sbviz.experiments.traced import Request, trace
from sbviz.figures.marks import equation
from sbviz.figures.theme import WIDE
from sbviz.inputs.links import link_value
from sbviz.lessons.examples import example_pairs
from sbviz.lessons.steps import STEP_WIDTH, run_steps, walk_steps
from sbviz.lessons.stop import Stop, any_of


def balancing_stops() -> list[Stop]:
    six, lopsided = example_pairs("six-weights"), example_pairs("lopsided")
    instance, n, solution = six.instance, six.instance.n, link_value(six.solution)
    comparisons = len(walk_steps(trace(Request(instance, "mitm")), WIDE))
    short = half_list_size(lopsided.profile)
    full = full_half_list_size(lopsided.instance.n, instance.coefficients)
    return [
        Stop(
            name="balancing",
            page="",
            example="six-weights",
            title="What is balancing?",
            say="Each number gets a coefficient: 1 puts it in the left pan, −1 in the right pan, and 0 "
            "leaves it out.",
            ask="Click coefficients and try to level the scale. Empty pans do not count.",
            reveal=f"{equation(instance, six.solution)}. We call the list of numbers x, and a list of "
            "coefficients that balances them a solution, c.",
            goal={"c": any_of(solution, link_value(-z for z in six.solution))},
            revealed_controls={"c": solution},
        ),
        Stop(
            name="every-way",
            page="",
            example="six-weights",
            title="Why not try every way?",
            say="Call the set of allowed coefficients C, and the count of numbers n. "
            f"Here C has 3 values and n = {n}.",
            ask="How many ways are there to set all the coefficients?",
            reveal=f"3 choices, {n} times over. Each extra number triples that, so 40 numbers would have "
            f"{show_count(3**40)} ways. One such list of coefficients is called a vector.",
            choices=(f"{3**n}", f"{3 * n}", f"{n**3}"),
        ),
        Stop(
            name="two-halves",
            page="meet",
            example="six-weights",
            title="Meet in the middle",
            say="Cut the numbers into two halves and list every sum that each half can make, in order. "
            "We need one from each that cancel.",
            ask="Press Forward four times, and watch which pointer moves.",
            reveal="As in binary search, order lets one comparison rule out many. A total that is too high "
            "drops the right sum for good; one that is too low drops the left.",
            goal={"step": any_of(*range(4, comparisons))},
            revealed_controls={"step": "4"},
        ),
        Stop(
            name="barrier",
            page="meet",
            example="six-weights",
            title="The square-root barrier",
            say="Each square of the grid is one way to set all the coefficients. "
            "The pointers trace a staircase through them.",
            ask="Press Play, and watch how few squares they visit.",
            reveal=f"{comparisons} comparisons for {3**n} squares. Each list is the square root of all the "
            f"ways, so an extra number multiplies the time by √3 ≈ {math.sqrt(3):.4f}. "
            "That factor, the base, is what we want to beat.",
            goal={"step": any_of(comparisons - 1)},
            revealed_controls={"step": str(comparisons - 1)},
        ),
        Stop(
            name="lopsided",
            page="meet",
            example="lopsided",
            title="Lopsided solutions are easy",
            figure="profiles",
            say="A solution's profile counts how often it uses each coefficient, and entropy measures how "
            "even that is. Profiles are few, so we can try each one and list only the halves that fit "
            "it.",
            ask="Which profile needs the longest lists?",
            reveal=f"This lopsided one needs {short} entries in place of {full}. As n grows, only nearly "
            "even profiles stay at the barrier, so the rest of the paper is about them.",
            choices=("An even one", "One that is mostly zeros", "They are all alike"),
        ),
    ]


def representing_stops() -> list[Stop]:
    six, five, twelve = map(example_pairs, ("six-weights", "five-weights", "twelve-weights"))
    small, few, many = Residues(six, 5), Residues(twelve, 3), Residues(twelve, 61)
    collision = Mixing(example_pairs("collision")).collisions[0]
    run = trace(Request(twelve.instance, "representation"))
    last_step = len(run_steps(run, STEP_WIDTH)) - 1
    return [
        Stop(
            name="pairs",
            page="pairs",
            example="six-weights",
            title="One solution, many pairs",
            say="Write c as a − b, where a and b are vectors of 0s and 1s. a·x means: "
            "multiply the numbers by a and add up. Since c balances, a·x equals b·x.",
            ask="Click an outlined column, and watch the two sums.",
            reveal="Under a 0, a and b may both be 0 or both be 1. The sums move together, and one "
            f"solution has become {six.count} pairs. Finding any one is enough.",
            goal={"a": any_of(*map(link_value, list(six.firsts)[1:]))},
            revealed_controls={"a": link_value(six.firsts.at(1))},
        ),
        Stop(
            name="more-pairs",
            page="pairs",
            example="five-weights",
            title="Larger sets, more pairs",
            say="Now C runs from −2 to 2, written [−2:2], and a and b use 0, 1 and 2.",
            ask="Click the column under c's 0 until a and b both show 2 there.",
            reveal="0 is 0 − 0, 1 − 1 or 2 − 2, while 2 is only 2 − 0. The ways multiply: "
            f"{five.formula()} = {five.count} pairs, a count that grows exponentially with n.",
            goal={"a": any_of(*(link_value(a) for a in five.firsts if a[five.solution.index(0)] == 2))},
            revealed_controls={"a": link_value(five.firsts.at(five.count - 1))},
        ),
        Stop(
            name="classes",
            page="residues",
            example="six-weights",
            title="Throw most of it away",
            say=f"Divide each possible sum a·x by a prime p, here {small.prime}, and group the vectors by "
            f"the remainder r. Those groups are the classes “mod {small.prime}”.",
            ask="Click a class that has a green diamond under it.",
            reveal=f"The class has only about a fifth of the {six.left.size} vectors, yet it holds both a "
            "and b: equal sums have equal remainders. So we can list one class and skip the rest.",
            controls={"p": str(small.prime), "r": "0"},
            goal={"r": any_of(*small.good.nonzero()[0])},
            revealed_controls={"r": str(small.first_good_class)},
        ),
        Stop(
            name="prime",
            page="residues",
            example="twelve-weights",
            title="How large a prime?",
            say=f"This solution has {twelve.count} pairs. With p = {few.prime}, a class has about "
            f"{round(few.mean_class_size):,} vectors to list; with p = {many.prime} it would have about "
            f"{round(many.mean_class_size)}.",
            ask="What is the catch?",
            reveal=f"Only {many.classes_with_a_pair} of the {many.prime} classes hold a pair. "
            "The sweet spot is about as many classes as pairs, so more pairs mean shorter lists.",
            choices=("Most classes would hold no pair", "Pairs would be split up", "There is none"),
            controls={"p": str(few.prime)},
            revealed_controls={"p": str(many.prime), "r": ""},
        ),
        Stop(
            name="whole-run",
            page="solve",
            example="twelve-weights",
            title="The representation technique",
            say="That is the whole method. The real solver knows no solution in advance, so it opens "
            "classes at random until one has two equal sums.",
            ask="Step through the run to its end.",
            reveal=f"It listed {run.result.work:,} entries, where the two half lists have "
            f"{2 * full_half_list_size(twelve.instance.n, twelve.instance.coefficients):,}. "
            "Rounds may fail, but each is cheap.",
            controls={"method": "representation"},
            goal={"step": any_of(last_step)},
            revealed_controls={"step": str(last_step)},
        ),
        Stop(
            name="mixing",
            page="mixing",
            example="six-weights",
            title="What if the pairs bunch up?",
            say="Pairs with the same sum land in the same class and leave others empty. "
            "In the contrast, two pairs, called a and a′, collide like that.",
            ask="What can we make of a − a′?",
            reveal=f"{equation(collision.pairs.instance, collision.implied_solution())}. "
            "It has many zeros, and lopsided solutions are easy. "
            "So the pairs spread out or the instance is easy: the solver wins on every input.",
            choices=("A new solution", "A larger prime", "Nothing useful"),
            controls={"sum": "none"},
            revealed_controls={"sum": ""},
        ),
    ]
