import pytest

from sbviz.ui import downloads
from tests.app.driver import open_page, parts, words


@pytest.mark.slow
def test_a_file_is_made_only_when_asked_for_and_then_kept_for_everyone(monkeypatch):
    monkeypatch.setattr(downloads, "_made", {})
    app = open_page("glossary").unfold("Files to hand out")
    assert not downloads._made
    app.press("Make the worksheet")
    later = open_page("glossary").unfold("Files to hand out")
    assert [data["file"] for data in parts(later, "download")] == ["worksheet.html", "worksheet-key.html"]
    assert "Make the lesson file" in words(later.main) and "Make the worksheet" not in words(later.main)
