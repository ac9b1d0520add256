"""The result under a diagram, and what it does to the canvas."""

import json

import pytest

from fiabstudio.gui.widgets.banner import Banner
from tests.journeys.draughtsman import Draughtsman, fill_blank_blocks
from tools.sample_diagrams import bridge, exponential, series


def test_a_file_is_opened_lit_and_exported(user, tmp_path):
    path = tmp_path / "bridge.json"
    path.write_text(json.dumps(bridge(exponential(0.01))))
    user.drop(path)
    user.qtbot.waitUntil(lambda: user.page is not None)
    user.settle()
    user.page.view.record_selected.emit({"blocks": ("1", "2")})
    blocks = user.page.canvas.drawing.blocks
    assert {name for name, item in blocks.items() if item.look.lit} == {"1", "2"}
    user.will_choose_file(tmp_path / "out.json")
    user.command("export-diagram")
    assert json.loads((tmp_path / "out.json").read_text())["links"] == bridge({})["links"]


def test_warnings_under_a_diagram_keep_all_their_lines(open_window):
    user = open_window("fr")
    user.choose("examples", "plant")
    user.page.workbench.toggle.setChecked(True)
    # A warning names the fit that it comes from. This name wraps, whatever the font.
    word = "compresseur "
    count = 1 + user.window.width() // user.window.fontMetrics().horizontalAdvance(word)
    user.window.document.edit("Rename", user.project.renamed(2, word * count))
    user.settle()
    user.qtbot.wait(50)

    banners = user.page.view.findChildren(Banner)
    messages = [banner.message for banner in banners if banner.isVisible()]
    needed = [label.heightForWidth(label.width()) for label in messages]
    assert max(needed) > 1.5 * messages[0].fontMetrics().height()  # some take several lines
    assert all(label.height() >= height for label, height in zip(messages, needed, strict=True))


@pytest.fixture
def on_laptop(open_window, tmp_path):
    def open_diagram(content):
        user = open_window("fr")
        user.window.resize(1366, 700)
        path = tmp_path / "system.json"
        path.write_text(json.dumps(content))
        user.window.open_path(path)
        user.settle()
        return user

    return open_diagram


def test_twenty_blocks_can_be_read_on_a_canvas_that_has_most_of_the_page(on_laptop):
    page = on_laptop(series([exponential(0.01)] * 20)).page
    assert page.canvas.width() * page.canvas.height() > 0.65 * page.width() * page.height()
    assert page.canvas.transform().m11() > 0.75  # names of 11 pixels or more


def test_the_result_opens_on_its_conclusion_beside_twenty_readable_blocks(on_laptop):
    user = on_laptop(series([exponential(0.01)] * 20))
    page, workspace = user.page, user.window.workspace
    sizes = workspace.sizes()
    user.click("show-results")
    user.qtbot.waitUntil(lambda: page.view.width() > 650)
    for part in (page.view.headline, page.view.key_figures, page.view.tabs):
        assert part.visibleRegion().boundingRect() == part.rect()
    assert page.canvas.transform().m11() > 0.72  # names of 11 pixels

    user.click("show-panel")
    assert page.options.isVisible()
    user.click("show-results")
    user.qtbot.waitUntil(lambda: workspace.sizes() == sizes)
    assert user.window.width() == 1366


def test_blocks_inserted_one_after_another_stay_readable(on_laptop):
    user = on_laptop(series([exponential(0.01)] * 3))
    hand = Draughtsman(user)
    for _ in range(5):
        before, end = user.project, hand.port("exit", is_output=False)
        hand.drop("Série", end.x() - 16, end.y())
        assert hand.canvas.transform().m11() > 0.5
    assert hand.canvas.diagram.connected > hand.canvas.diagram.by_id.keys()
    user.command("undo")
    assert user.project == before


def test_another_page_gets_the_tree_and_the_panel_back(on_laptop):
    user = on_laptop(bridge(exponential(0.01)))
    user.click("show-results")
    assert not user.window.workspace.tree.isVisible()
    user.command("new-life-sheet")
    assert user.window.workspace.tree.isVisible()
    assert user.page.panel.isVisible()


def test_the_canvas_stays_in_view_with_the_whole_factorisation(on_laptop):
    user = on_laptop(bridge(exponential(0.01)))
    user.click("show-results")
    tabs = user.page.view.tabs
    index = [tabs.tabText(index) for index in range(tabs.count())].index("Factorisation")
    tabs.setCurrentIndex(index)
    tabs.tabBarClicked.emit(index)
    user.qtbot.waitUntil(lambda: tabs.height() > user.page.height() / 2)
    user.qtbot.waitUntil(lambda: tabs.visibleRegion().boundingRect() == tabs.rect())
    assert user.page.canvas.transform().m11() > 0.75


def test_an_error_leaves_no_figure_under_the_canvas(user, one_block):
    fill_blank_blocks(user)
    assert "1,000" in user.find("answer-sentence").text()
    size = one_block.canvas.size()
    one_block.click("B1")
    user.pick("block-life", "weibull")
    user.fill("block-life-shape", "2")
    assert user.result is None
    assert "1,000" not in user.find("answer-sentence").text()
    assert one_block.canvas.size() == size
