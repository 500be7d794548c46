import streamlit as st

from sbviz.core.errors import InputError
from sbviz.core.integers import counted
from sbviz.core.result import Result, Status
from sbviz.core.run import Options
from sbviz.experiments.traced import Trace
from sbviz.figures.bars import work_figure
from sbviz.figures.marks import equation
from sbviz.inputs.links import Setting
from sbviz.inputs.saved import dump_saved
from sbviz.lessons.pseudocode import source_of
from sbviz.lessons.steps import step_picture
from sbviz.lessons.words import why
from sbviz.solvers.methods import METHOD_NAMES, method_named
from sbviz.ui import controls, editor, lesson, link, page, picture, player, prose, run_options
from sbviz.ui.waiting import traced

TABS = {"steps": "Steps", "work": "Work by stage", "source": "Source"}
VERDICTS = {Status.SOLVED: "Solved", Status.NO_SOLUTION: "No solution: proved", Status.NOT_FOUND: "Not found"}


def answer(setting: Setting, result: Result) -> str:
    if result.solution is None:
        return VERDICTS[result.status]
    return f"✓ {equation(setting.instance, result.solution)}"


def tab(name: str, runs: list[Trace]) -> None:
    if name == "steps":
        step = player.play_runs(*runs)
        picture.shown_figures().extend(picture.Shown(step_picture, (run, step)) for run in runs)
    elif name == "work":
        picture.show("work", work_figure, tuple(runs))
    else:
        for run in runs:
            function, module = source_of(run.request.method)
            st.code(function, wrap_lines=True)
            with st.expander(f"The whole of {run.request.method}'s module"):
                st.code(module, wrap_lines=True)


def downloads(setting: Setting, runs: list[Trace]) -> None:
    saved = dump_saved(setting.instance, setting.seed, runs[0].result, editor.saved_view(setting))
    with controls.row():
        st.download_button(
            "Download the handout",
            lambda: player.handout(*runs),
            "sbviz-handout.html",
            "text/html",
            on_click="ignore",
        )
        st.download_button(
            "Download instance and result", saved, "sbviz-result.json", "application/json", on_click="ignore"
        )


def copyable(setting: Setting, result: Result) -> None:
    prose.paragraphs(answer(setting, result), kind="sb-equation")
    st.code(", ".join(map(str, result.solution or ())), None, wrap_lines=True)


def body(setting: Setting) -> None:
    options, time_limit = run_options.read(setting)
    methods = {
        name: name + ("" if method_named(name).misfit(setting.instance, options) is None else " (unfit)")
        for name in METHOD_NAMES
    }
    method, rival = link.one_of("method", methods, "auto"), link.one_of("versus", ("none", *methods), "none")
    view = link.one_of("tab", TABS, "steps")
    # On a projector the run comes first, and its settings go below.
    above, below = st.container(), st.container()
    settings, stage = (below, above) if link.is_presenting() else (above, below)
    if lesson.current_stop() is None:
        with settings, controls.row():
            controls.menu("method", "Method", methods, method, ("step",), 160)
            controls.menu(
                "versus", "Side by side with", {"none": "nothing", **methods}, rival, ("step",), 160
            )
            controls.switch("tab", "View", TABS, view)
            if (popover := st.popover("Options", key="options", on_change="rerun")).open:
                with popover:
                    run_options.draw(options, time_limit)
            if st.button("Re-roll the draws"):
                editor.reroll_link(setting)
    with stage:
        show_runs(setting, [name for name in (method, rival) if name != "none"], options, time_limit, view)


def show_runs(setting: Setting, methods: list[str], options: Options, time_limit: int, view: str) -> None:
    if (stored := editor.stored_result(setting)) is not None:
        source = stored.method if stored.method.isalpha() else "a method"
        prose.paragraphs(f"In your file, from {source}: {answer(setting, stored)}", kind="sb-equation")
    try:
        runs = [traced(setting, name, time_limit, options) for name in methods]
    except InputError as error:
        prose.notice(str(error))
        controls.button(
            "Use auto, which fits everything",
            {"method": None, "versus": None, **dict.fromkeys(run_options.NAMES)},
            primary=True,
        )
        return
    # The steps lead up to the answer, so only the other views open with it.
    if view != "steps" and lesson.current_stop() is None:
        prose.paragraphs(answer(setting, runs[0].result), kind="sb-equation")
    tab(view, runs)
    for run in runs:
        result = run.result
        page.reading(
            f"**{VERDICTS[result.status]}.** {result.method} did {counted(result.work, 'unit')} of [[work]] "
            f"in {run.seconds:.3f} s. {result.reason}"
        )
    if runs[0].result.solution is not None:
        page.fold("The solution c, to copy", lambda: copyable(setting, runs[0].result))
    if page.shows_prose():
        downloads(setting, runs)
    page.folded(why("solve"))


page.run_page(
    "What happens on my instance?",
    "Run any method on your numbers, and step through what it did with the buttons or the arrow keys.",
    body,
)
