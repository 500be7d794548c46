import streamlit as st

from sbviz.core.integers import counted
from sbviz.figures.mixing import mixing_figure
from sbviz.inputs.links import Setting
from sbviz.lessons.examples import contrast_for, mixing_of
from sbviz.lessons.questions import mixing_questions
from sbviz.lessons.words import why
from sbviz.ui import controls, link, page, picture, stages


def body(setting: Setting) -> None:
    choice = stages.choose_pairs(setting, prefer_collisions=True)
    own = mixing_of(choice.pairs)
    example = contrast_for(own)
    collisions = {collision.total: collision for collision in own.collisions or example.collisions}
    total = link.one_of("sum", [*collisions, "none"], next(iter(collisions)))
    chosen = collisions[total] if isinstance(total, int) else next(iter(collisions.values()))
    members = range(1, min(len(chosen.members), 20))
    member = link.integer("member", 1, 1, members[-1])
    picture.show("mixing", mixing_figure, own, example, None if total == "none" else chosen, member)
    with controls.row():
        choice.draw_controls()
        if len(members) > 1 and total != "none":
            with st.container(width=220):
                controls.slider("member", "Which colliding pair is a′", members, member)
    tally = f"**{counted(own.examined, 'pair')} with {counted(own.distinct_sums, 'different sum')}**"
    opening = (
        f"A sample of this solution's {counted(own.pairs.count, 'pair')} has"
        if own.is_sample
        else "This solution has"
    )
    if own.collisions:
        page.reading(
            f"{opening} {tally}: they reach fewer classes, but each collision hands over another solution."
        )
    else:
        page.reading(
            f"{opening} {tally}, so a random prime spreads them well. "
            "The contrast shows what happens otherwise."
        )
    page.folded(why("mixing"), lambda: mixing_questions(own, chosen, setting.seed))


page.run_page(
    "What if the pairs collide?",
    "Pairs with the same sum crowd into one class, which spoils the filter. "
    "But every such [[collision]] gives away a new solution.",
    body,
)
