from sbviz.figures.drawing.theme import DARK, MUTED
from tests.browser.reading import settled


def test_the_dark_theme_recolours_the_picture_but_no_name(visit):
    page = visit(f"/?x=5,8,13&C=-1,0,1&names=%23{MUTED[1:]},b,c", scheme="dark")
    # The two pictures of this page can be mounted in either order.
    scale = settled(page).locator(".frame svg").first
    assert MUTED in scale.text_content() and scale.locator(f'[fill="{DARK[MUTED]}"]').count() > 0
