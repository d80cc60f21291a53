"""The prose of an assessment's PDF."""

from reports.package import Block, Grid, Package, Part, Signature, heading, items, note, texts
from reviews import wording
from reviews.appraisal import CONCLUSIONS, Appraised, appraise
from reviews.checklists import CHECKLISTS, FLOODS
from reviews.models import Assessment


def _item_part(item: Appraised) -> Part:
    blocks: list[Block] = [
        note(f"{item.asks} {item.clause}"),
        *texts(f"Finding: {item.finding.lower()}.\n\n{item.basis}"),
    ]
    blocks += [heading("Evidence"), *items(item.evidence)] if item.evidence else []
    return Part(title=item.title, blocks=blocks)


def package_of(assessment: Assessment) -> Package:
    found, data, checklist = appraise(assessment), assessment.data, CHECKLISTS[assessment.checklist]
    rows = [[each.title, each.clause, each.finding] for each in found.items]
    overview = Grid(columns=["Item", "Clause", "Finding"], rows=rows, shares=[3, 2, 1])
    blocks = [*texts(CONCLUSIONS[found.conclusion]), overview, *items(found.gaps + found.warnings)]
    faults = [[each.title, *row] for each in found.items for row in each.deficiencies]
    remedies = Grid(
        columns=["Item", "Deficiency", "Remedy", "Due"], rows=faults, shares=[2, 4, 4, 1.3]
    )
    parts = [
        Part(title="Summary", blocks=blocks),
        Part(title="Applicability", blocks=texts(found.applicability)),
        Part(title="Background", blocks=texts(data.get("background") or "")),
        *map(_item_part, found.items),
        Part(
            title="Deficiencies and remedies",
            blocks=[remedies] if faults else texts("None is listed."),
        ),
        Part(title="References", blocks=texts(data.get("references") or "")),
        *wording.attachment_list(assessment.attachments.all()),
    ]
    statement = (
        f"I am a licensed professional engineer. I certify that the assessment of {data['unit']} "
        f"dated {data['date']} was made in accordance with {checklist.certifies}."
    )
    lines = ["Name", "Licence number and state", "Signature", "Date"]
    signing = [
        *texts(statement),
        note("This certifies nothing until it is signed and sealed."),
        Signature(lines=lines, seal=True),
    ]
    kind = "Structural stability assessment"
    return Package(
        kind=kind,
        draft=not assessment.issued,
        appendices=wording.appendices(assessment.attachments.all()),
        title=data["unit"],
        facts={
            "Checklist": checklist.name,
            "Date": data["date"],
            "Height and storage": f"{data['height']}; {data['storage']}",
            "Design flood": found.design_flood,
            "The spillways pass": FLOODS.get(data.get("flood_passed"), "Not given"),
            "Next assessment due": found.next_due.isoformat(),
            "Issued by": assessment.issuer_name,
        },
        before=[part for part in parts if part.blocks],
        after=[Part(title="Certification", blocks=signing, new_page=True)],
        footer=kind,
    )
