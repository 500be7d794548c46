from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

from sbviz.kernels.matching import sieving_pays

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=60,
    suppress_health_check=[HealthCheck.too_slow],
)
settings.load_profile("seeded")


@pytest.fixture(autouse=True, scope="session")
def sort_is_timed():
    """Once for each process, like an import. It would otherwise count towards some test's peak memory."""
    sieving_pays(1), sieving_pays(2)


@pytest.fixture
def shared():
    folder = Path(__file__).parents[2] / "shared"
    if not folder.is_dir():
        pytest.skip("the reference material in ../shared is absent")
    return folder
