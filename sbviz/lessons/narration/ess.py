"""What to say and draw for the events of `ess`."""

from sbviz.core.events import Event, Matched
from sbviz.core.instance import Instance
from sbviz.core.integers import counted, show_count
from sbviz.figures.certificates.matches import certificate_rows
from sbviz.figures.drawing.bars import bar_list
from sbviz.figures.drawing.canvas import Canvas
from sbviz.figures.drawing.marks import heading
from sbviz.figures.drawing.theme import INK, LEFT, RIGHT
from sbviz.figures.solve import run_states
from sbviz.solvers.ess.events import BucketsFormed, CertificatesSearched, ShapeChosen, SignsDrawn


def tell(event: Event, instance: Instance, match: Matched | None, width: int) -> tuple[str, Canvas] | None:
    match event:
        case SignsDrawn(signs, _):
            flips = signs.count(-1)
            return (
                f"Flip {flips} of the {instance.n} signs, hoping that c then has as many 1s as −1s.",
                run_states.vector_rows("Random signs", instance.x, [("signs", signs, INK)], width),
            )
        case ShapeChosen():
            return _shapes(event, instance, width)
        case BucketsFormed(count, _):
            sentence = f"Different vectors share {counted(count, 'sum')}, and only those can make a solution."
            if any(2 in vector for bucket in event.shown for vector in bucket.left):
                sentence += " Where a 2 faces a 0, a − b leaves C, so the match is a pseudosolution."
            return sentence, run_states.equal_sum_buckets(event, width)
        case CertificatesSearched():
            return _certificates(event, match, width)
    return None


def _shapes(event: ShapeChosen, instance: Instance, width: int) -> tuple[str, Canvas]:
    twos, a, b = event.twos, event.ones_in_a, event.ones_in_b
    rows = [
        (name, (2,) * twos + (1,) * ones + (0,) * (instance.n - ones - twos), colour)
        for name, ones, colour in (("a", a, LEFT), ("b", b, RIGHT))
    ]
    sentence = (
        f"Write c as a − b, where a has {counted(a, 'one')}, b has {b}, and each has "
        f"{counted(twos, 'two') if twos else 'no twos'}. "
        f"The guessed c has {counted(event.good_pairs, 'such good pair')}."
    )
    return sentence, run_states.vector_rows("These entries, in any order", instance.x, rows, width)


def _certificates(event: CertificatesSearched, match: Matched | None, width: int) -> tuple[str, Canvas]:
    effort = f"{counted(event.insertions, 'certificate')} stored and {show_count(event.lookups)} looked up"
    meaning = "A certificate is two sets of positions, L and R, that prove that no 2 faces a 0."
    if event.match is None or match is None:
        bars = [("stored for a", event.insertions, LEFT), ("looked up for b", event.lookups, RIGHT)]
        picture = bar_list("Certificates", counted(event.attempts, "attempt"), bars, width)
        return f"{meaning} After {effort}, no two vectors share one.", picture
    sentence = f"{meaning} After {effort}, a and b both hold this one."
    if event.certificate_size == 0:
        sentence = (
            "This guess has no 2s, so nothing can clash and the empty certificate will do. "
            "Set k under Options to see real ones."
        )
    canvas = Canvas(width)
    top = heading(canvas, "L covers a's 2s and avoids b's 0s. R covers b's 2s and avoids a's 0s.")
    rows = certificate_rows(match.left.vector, match.right.vector, event.blocks, event.match, width)
    canvas.place(rows, 0, top)
    run_states.footnote(
        canvas, "A block is a group of positions with its own L and R. Small numbers are positions."
    )
    return sentence, canvas
