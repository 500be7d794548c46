from sbviz.analysis.profiles import full_half_list_size, half_list_size
from sbviz.analysis.splits import ProfileSplit
from sbviz.core.errors import InputError
from sbviz.core.events import ListsBuilt, ProfileGuessed
from sbviz.core.integers import counted, show_count
from sbviz.core.profile import Profile
from sbviz.experiments.traced import Trace
from sbviz.figures.profiles import profile_figure
from sbviz.inputs.links import Setting
from sbviz.lessons.questions import meet_questions
from sbviz.lessons.steps import walk_picture
from sbviz.lessons.words import why
from sbviz.ui import controls, lesson, link, page, picture, player, prose, stages
from sbviz.ui.waiting import traced

METHODS = {"mitm": "Every half (mitm)", "unbalanced": "By profile (unbalanced)"}


def walk(setting: Setting, run: Trace) -> None:
    instance, lists = setting.instance, run.last(ListsBuilt)
    if lists is None or lists.right is None or not (lists.left.entries and lists.right.entries):
        full = counted(full_half_list_size(instance.n, instance.coefficients), "entry", "entries")
        prose.notice(f"There are no two lists to draw; a full half list has {full}. {run.result.reason}")
        page.offer_example()
        return
    picture.shown_figures().append(picture.Shown(walk_picture, (run, player.play_walk(run))))
    if lists.left.is_sample or lists.right.is_sample:
        prose.aside(
            "These lists are too long to draw. The pointers walk a labelled sample of the last ones the "
            "solver built, which keeps its match."
        )


def summary(setting: Setting, run: Trace) -> str:
    instance, result, guess = setting.instance, run.result, run.last(ProfileGuessed)
    vectors = counted(len(instance.coefficients) ** instance.n, "vector")
    if result.solution is None:
        return f"{'No solution' if result.status == 'no_solution' else 'Not found'}. {result.reason}"
    if guess is None:
        return (
            f"Listing **{counted(result.work, 'half sum')}** was enough to find a solution among {vectors}."
        )
    return (
        f"The round that succeeded guessed {guess.profile.label}. "
        f"With all the failed guesses, the run listed **{show_count(result.work)}** entries."
    )


def profiles(setting: Setting, run: Trace) -> None:
    instance, solution = setting.instance, run.result.solution
    own = None if solution is None else Profile.of_vector(solution, instance.coefficients)
    wanted = f"{len(instance.coefficients)} counts that add up to {instance.n}"
    counts = link.vector(
        "profile",
        None,
        lambda c: len(c) == len(instance.coefficients) and min(c) >= 0 and sum(c) == instance.n,
        wanted,
    )
    profile = (
        Profile(instance.coefficients.values, counts)
        if counts
        else own or Profile.balanced(instance.n, instance.coefficients)
    )
    picture.show("profiles", profile_figure, profile, own)
    page.reading(
        f"With the [[profile]] {profile.label} ([[entropy]] {profile.entropy:.2f} bits), a half list needs "
        f"**{counted(half_list_size(profile), 'entry', 'entries')}** in place of "
        f"{show_count(full_half_list_size(instance.n, instance.coefficients))}, and a random cut fits it "
        f"{float(ProfileSplit.of(profile).chance):.1%} of the time."
    )


def body(setting: Setting) -> None:
    stages.require_drawable(setting.instance)
    method = link.one_of("method", METHODS, "mitm")
    try:
        run = traced(setting, method)
    except InputError:
        controls.switch("method", "Method", METHODS, method, ("step",))
        raise
    if lesson.wants("main"):
        walk(setting, run)
    if lesson.current_stop() is None:
        controls.switch("method", "Method", METHODS, method, ("step",))
        page.reading(summary(setting, run))
        prose.section("When is it cheaper?")
    if lesson.wants("profiles"):
        profiles(setting, run)
    page.folded(why("meet"), lambda: meet_questions(setting.instance, setting.seed))


page.run_page(
    "How does meet-in-the-middle work, and when is it cheap?",
    "List every sum that each half of the numbers can make, and sort. "
    "Two pointers then look for a left and a right sum that cancel.",
    body,
)
