from urllib.parse import parse_qsl, urlencode, urlsplit

import pytest
from hypothesis import given
from hypothesis import strategies as st

from sbviz.core.coefficients import Factoring
from sbviz.core.errors import InputError
from sbviz.core.instance import Instance
from sbviz.core.labels import Labels
from sbviz.inputs.links import SETTING_PARAMETERS, Setting, read_setting
from sbviz.inputs.presets import preset
from tests.oracle import awkward_numbers

EXAMPLE = preset("six-weights").instance


def opened(link):
    return read_setting(dict(parse_qsl(urlsplit(link).query)), EXAMPLE)


@given(awkward_numbers(), st.sets(st.integers(), min_size=1, max_size=5), st.integers(), st.integers())
def test_a_link_opens_what_made_it(x, values, target, seed):
    setting = Setting(Instance.of(x, values, target), seed)
    assert opened(f"/pairs?{urlencode(setting.parameters)}") == setting


@given(st.lists(st.text() | st.text(',"\\ &=%'), min_size=1, max_size=4), st.integers(0, 40))
def test_a_link_keeps_any_names_and_scale(names, places):
    setting = Setting(Instance.of(range(len(names)), [0, 1]), labels=Labels.of(len(names), names, 10**places))
    assert opened(f"/solve?{urlencode(setting.parameters)}") == setting


@pytest.mark.parametrize(
    ("query", "named"), [("names=a", "1 name for 2"), ('names=a,"b', "commas"), ("scale=20", "power of 10")]
)
def test_labels_that_do_not_fit_are_named(query, named):
    with pytest.raises(InputError, match=named):
        opened(f"/?x=1,2&{query}")


def test_released_links_keep_their_meaning():
    assert opened("/residues?x=47,57,6,14,60,55&C=-1,0,1&seed=0") == Setting(EXAMPLE)
    assert opened("/?x=673,465&t=-208") == Setting(Instance.of([673, 465], [-1, 0, 1], -208))
    assert opened("/?x=1,2&C=-2,-1,1,2&C1=0,1&C2=-2,1&seed=9").factoring == Factoring((0, 1), (-2, 1))


@given(st.dictionaries(st.sampled_from(SETTING_PARAMETERS), st.text() | st.text("0123456789,-[]:± ")))
def test_any_parameters_give_a_setting_or_a_clear_error(parameters):
    try:
        setting = read_setting(parameters, EXAMPLE)
    except InputError as error:
        assert str(error).endswith(".")
    else:
        assert read_setting(setting.parameters, EXAMPLE) == setting


def test_a_factoring_that_does_not_fit_is_named():
    with pytest.raises(InputError, match="also makes 2"):
        opened("/?x=1,2&C1=0,1&C2=-1,1")


def test_a_long_instance_does_not_fit_in_a_link():
    assert Setting(preset("thirty").instance).fits_in_a_link
    assert not Setting(Instance.of(range(10**8, 10**8 + 1000), [-1, 1])).fits_in_a_link
