from reports.clearance import Box, Inked, clearest

LABEL = Box(0, 0, 40, 9)


def test_a_label_with_nothing_in_its_way_stays():
    assert clearest(LABEL, [], [], Inked([[(0, -5), (40, -5)]])) == LABEL


def test_a_label_steps_off_a_line_that_would_strike_it_through():
    moved = clearest(LABEL, [], [], Inked([[(-100, 3), (100, 3)]]))
    assert 1.5 < moved.bottom < 7
    assert moved.left == LABEL.left


def test_a_label_crosses_a_line_sooner_than_another_label():
    hatching = Inked([[(-100, y), (100, y)] for y in range(10, 90, 3)])
    beneath = Box(-100, -100, 100, 9)
    assert not clearest(LABEL, [beneath], [beneath], hatching).meets(beneath)
