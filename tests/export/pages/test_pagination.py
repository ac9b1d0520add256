"""Expected heights are worked by hand from those of the strips and of the page."""

from fiabstudio.export.pages.pagination import Strip, paginate


def laid_out(*strips):
    return [[round(strip.height) for _, strip in page] for page in paginate(strips, 1000)]


def test_a_figure_shrinks_rather_than_leave_a_hole():
    caption = Strip(20, print, keep_with_next=True)
    assert laid_out(Strip(650, print), caption, Strip(400, print, slack=120)) == [[650, 20, 329]]
    assert laid_out(Strip(750, print), caption, Strip(400, print, slack=120)) == [[750], [20, 400]]


def test_figures_give_way_to_spare_a_last_page_of_one_line():
    strips = Strip(400, print, slack=100), Strip(595, print), Strip(18, print)
    assert laid_out(*strips) == [[370, 595, 18]]


def test_an_earlier_figure_gives_way_rather_than_leave_a_large_hole():
    # 1,200 must come down to 999: 201 of the 300 of slack, shared two to one.
    strips = Strip(700, print, slack=200), Strip(500, print, slack=100), Strip(600, print)
    assert laid_out(*strips) == [[566, 433], [600]]


def test_a_spill_of_a_third_of_a_page_is_spared_too():
    strips = Strip(600, print, slack=200), Strip(250, print), Strip(340, print)
    assert laid_out(*strips) == [[409, 250, 340]]  # a pixel short of the page


def test_a_figure_grows_into_a_hole_and_no_further_than_its_stretch():
    assert laid_out(Strip(800, print, stretch=200), Strip(600, print)) == [[950], [600]]
    assert laid_out(Strip(800, print, stretch=50), Strip(600, print)) == [[850], [600]]


def test_a_spill_that_cannot_be_spared_takes_more_with_it():
    strips = Strip(700, print, stretch=150), Strip(250, print), Strip(200, print)
    assert laid_out(*strips) == [[850], [250, 200]]


def test_a_caption_stays_with_its_figure():
    caption = Strip(100, print, keep_with_next=True)
    assert laid_out(Strip(600, print), caption, Strip(500, print)) == [[600], [100, 500]]


def test_a_heading_is_repeated_above_a_row_that_starts_a_page():
    heading = Strip(30, print)
    row = Strip(400, print, heading=heading)
    pages = paginate([heading, row, row, row], 1000)
    assert [[top for top, _ in page] for page in pages] == [[0, 30, 430], [0, 30]]
