from django.db import connection
from django.test.utils import CaptureQueriesContext

from projects import editing
from reviews import assessments, drafts, independent, reruns, states, wording
from tests.reviews.test_assessments import POND


def queries(ask):
    # The first time reads the sheets into their cache.
    ask()
    with CaptureQueriesContext(connection) as made:
        ask()
    return len(made)


def test_the_api_lists_take_no_more_queries_for_more_rows(scene):
    api, counts = scene.api(), []
    lists = "submittals", "reviews", "independent-checks", "assessments", "structures"
    urls = [*(f"{scene.routes}{name}/" for name in lists), "/api/v1/reruns/"]
    for _ in range(2):
        scene.submit()
        independent.start(scene.access(), scene.run, {"title": "Theirs"})
        assessments.start(scene.access(), "ccr", POND)
        editing.duplicate_part(scene.change(), scene.project.structures.filter(archived=False)[0])
        reruns.cancel(reruns.start_rerun(scene.owner, {}))
        assert all(api.get(url).data["results"] for url in urls)
        counts.append({url: queries(lambda url=url: api.get(url)) for url in urls})
    assert counts[0] == counts[1]


def test_comments_that_carry_over_take_no_more_queries(scene):
    counts, api, browser = [], scene.api(), scene.browser()
    for number in (1, 3):
        first = scene.in_review()
        for _ in range(number):
            scene.comment(first)
        scene.decide(first, "revisions_requested")
        second = scene.submit(drafts.resubmit(scene.access(), first))
        thread = f"reviews/{first.review_id}/"
        assert browser.get(scene.pages + thread).status_code == 200
        counts.append(
            [
                queries(lambda at=thread: api.get(f"{scene.routes}{at}comments/")),
                queries(lambda at=thread: browser.get(scene.pages + at)),
                queries(lambda of=second: states.bars_to_approval(of)),
                queries(lambda of=second: wording.log_rows(of.review)),
            ]
        )
    assert counts[0] == counts[1]
