import pytest

from sbviz.analysis.instance.pairs import GoodPairs
from sbviz.core.coefficients import CoefficientSet
from sbviz.core.errors import InputError
from sbviz.experiments.certificate_scene import certificate_scene, workable_settings
from sbviz.inputs.generators import planted
from sbviz.lessons.examples import example_pairs
from tests.oracle import dot


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(3))
def test_every_setting_shows_real_pseudosolutions_and_a_real_match(seed):
    pairs = example_pairs("pseudosolutions", 1)
    x = pairs.instance.x
    settings = [(size, blocks) for blocks, sizes in workable_settings(pairs).items() for size in sizes]
    assert {(2, 1), (1, 2)} <= set(settings)
    for size, blocks in settings:
        scene = certificate_scene(pairs, seed, size, blocks)
        for listed, widest in ((scene.true_pairs, 1), (scene.pseudosolutions, 2)):
            assert listed
            for a, b in map(scene.entries, listed):
                difference = [u - v for u, v in zip(a.vector, b.vector, strict=True)]
                assert dot(difference, x) == 0 and max(map(abs, difference)) == widest
        assert scene.cases[0].is_match and scene.cases[0].certificate == scene.search.certificate
        assert all(case.is_true_pair for case in scene.cases if case.is_match)


def test_an_instance_without_pseudosolutions_says_so():
    made = planted(10, CoefficientSet.interval(1), seed=0, bits=80)
    with pytest.raises(InputError, match="nothing to reject"):
        certificate_scene(GoodPairs(made.instance, made.solution, 1), 0, 2, 1)
