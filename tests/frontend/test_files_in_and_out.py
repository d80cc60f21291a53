import csv
import io

import openpyxl
import pytest
from PIL import Image

from tests.cast import do_jobs
from tests.reports.printed import Printed

TABLE = {"target": "wall.load_cases", "pasted": "id\theadwater (ft)\nwet\t106\nflood\t109"}


def levels(cast):
    return [case.get("headwater") for case in cast.revision.content["structures"][0]["load_cases"]]


def test_a_table_is_previewed_before_it_is_saved(cast):
    browser, address = cast.browser(), f"{cast.pages}tables/"
    seen = browser.post(address, TABLE)
    assert "109 ft" in seen.text
    browser.post(address, {**TABLE, "save": "", "revision": 1, "digest": "of another table"})
    assert levels(cast) == [None, "104 ft"]
    saving = {**TABLE, "save": "", "revision": 1, "digest": seen.context["digest"]}
    assert browser.post(address, saving).status_code == 302
    assert levels(cast) == [None, "106 ft", "109 ft"]
    assert cast.wall.load_cases.filter(pk=cast.case.pk, archived=False).exists()


def test_a_table_does_not_overwrite_what_changed_since_its_preview(cast):
    api, address = cast.api(), f"{cast.routes}tables/"
    seen = api.post(address, TABLE).data
    assert (seen["saved"], seen["problems"], len(seen["rows"])) == (False, [], 2)
    cast.raise_the_water()
    assert api.post(address, {**TABLE, "save_over": seen["revision"]}).status_code == 409
    assert cast.api("viewer").post(address, {**TABLE, "save_over": 2}).status_code == 403
    assert api.post(address, {**TABLE, "save_over": 2}).data["saved"]
    assert b"109 ft" in api.get(f"{address}csv/?target=wall.load_cases").getvalue()


def test_a_refused_table_is_kept_in_the_form(cast):
    page = cast.browser().post(
        f"{cast.pages}tables/", {**TABLE, "pasted": "id,headwater\nwet,1066"}
    )
    assert "cell B2" in page.text
    assert "wet,1066</textarea>" in page.text


def test_results_go_out_as_a_table(cast):
    address = f"{cast.pages}runs/{cast.finished_run().pk}/table/csv/"
    text = cast.browser().get(address).getvalue().decode("utf-8-sig")
    rows = {(row["id"], row["kind"]): row for row in csv.DictReader(io.StringIO(text))}
    assert float(rows["wall.dry.sliding.factor", "step"]["value"]) == pytest.approx(
        0.5 * 12.9 / 2.88
    )
    assert rows["wall.dry.sliding", "check"]["status"] == "pass"


def test_a_run_is_printed_as_asked_with_the_logo_and_as_a_workbook(cast):
    Image.new("RGB", (60, 20)).save(logo := io.BytesIO(), "PNG")
    api, run = cast.api(), cast.finished_run()
    for file, status in ((io.BytesIO(b"no picture"), 400), (io.BytesIO(logo.getvalue()), 200)):
        assert (
            api.post(f"{cast.routes}logo/", {"file": file}, format="multipart").status_code
            == status
        )
    address = f"{cast.routes}runs/{run.pk}/reports/"
    printing = {"detail": "summary", "paper": "a4", "units": "SI"}
    asked = [api.post(address, body)["Location"] for body in (printing, {"form": "xlsx"})]
    do_jobs()
    pdf, book = (api.get(api.get(each).data["file"]).getvalue() for each in asked)
    pdf = Printed(pdf)
    assert (round(pdf.width), len(pdf.reader.pages[0].images)) == (595, 1)
    assert "in SI units" in pdf.pages[0]
    assert openpyxl.load_workbook(io.BytesIO(book)).sheetnames[:2] == ["Summary", "1 wall"]
    found = cast.browser().post("/recognise/", {"file": io.BytesIO(pdf.content)})
    assert "its results still match" in found.text


def test_the_app_shows_the_verification(cast):
    browser = cast.browser("viewer")
    assert "/verification/yankee-wall/" in browser.get("/verification/").text
    page = browser.get("/verification/yankee-wall/")
    assert all(heading in page.text for heading in ("Published", "Headwall", "Difference"))
    assert page.context["case"].matched == len(page.context["rows"]) > 20
