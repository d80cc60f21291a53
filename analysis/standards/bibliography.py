"""The full names of what the sheets cite."""

from analysis.calc.result import StructureResult

_CORPS = "US Army Corps of Engineers"
# By how a clause starts.
SOURCES = {
    "AASHTO LRFD": "AASHTO, LRFD Bridge Design Specifications, 9th edition",
    "ACI 318-05": "ACI 318-05, Building Code Requirements for Structural Concrete",
    "ACI 318-19": "ACI 318-19, Building Code Requirements for Structural Concrete",
    "ACI 350": "ACI 350, Code Requirements for Environmental Engineering Concrete Structures",
    "AISC 360": "AISC 360-16, Specification for Structural Steel Buildings",
    "ASCE 7": (
        "ASCE 7-22, Minimum Design Loads and Associated Criteria for Buildings and Other Structures"
    ),
    "ASTM C76": "ASTM C76, Reinforced Concrete Culvert, Storm Drain, and Sewer Pipe",
    "AWWA M55": "AWWA M55, PE Pipe: Design and Installation",
    "40 CFR": "40 CFR 257.73, Structural integrity criteria for existing CCR surface impoundments",
    "EM 1110-2-1901": f"{_CORPS}, EM 1110-2-1901, Seepage Analysis and Control for Dams",
    "EM 1110-2-1902 (1970)": (
        f"{_CORPS}, EM 1110-2-1902, Stability of Earth and Rock-Fill Dams, 1970"
    ),
    "EM 1110-2-1902 (2003)": f"{_CORPS}, EM 1110-2-1902, Slope Stability, 2003",
    "EM 1110-2-2100": f"{_CORPS}, EM 1110-2-2100, Stability Analysis of Concrete Structures, 2005",
    "EM 1110-2-2104 (2003)": (
        f"{_CORPS}, EM 1110-2-2104, Strength Design for Reinforced-Concrete Hydraulic Structures, "
        "2003"
    ),
    "EM 1110-2-2104 (2023)": (
        f"{_CORPS}, EM 1110-2-2104, Strength Design for Reinforced Concrete Hydraulic Structures, "
        "2023"
    ),
    "EM 1110-2-2200": f"{_CORPS}, EM 1110-2-2200, Gravity Dam Design, 1995",
    "EM 1110-2-2300": f"{_CORPS}, EM 1110-2-2300, Earth and Rock-Fill Dams, 1982",
    "EM 1110-2-2502": f"{_CORPS}, EM 1110-2-2502, Retaining and Flood Walls, 1989",
    "EM 1110-2-2906": f"{_CORPS}, EM 1110-2-2906, Design of Pile Foundations",
    "ETL 1110-2-120": f"{_CORPS}, ETL 1110-2-120, on riprap gradation",
    "ETL 1110-2-221": f"{_CORPS}, ETL 1110-2-221, on wave run-up and wind set-up on reservoirs",
    "FERC": "FERC, Engineering Guidelines for the Evaluation of Hydropower Projects, chapter 3",
    "Meyerhof": f"{_CORPS}, EM 1110-1-1905, Bearing Capacity of Soils",
    "NYSDEC": (
        "New York State Department of Environmental Conservation, Guidelines for Design of Dams, "
        "1989"
    ),
    "UFC 3-220-20": "US Department of Defense, UFC 3-220-20, Foundations and Earth Structures",
    "As AECOM checked": (
        "The practice of a public report: AECOM, structural stability assessment of the "
        "Gallatin ash ponds, 2016"
    ),
    "Soldier pile practice": (
        "The practice of a public report: PBS, wall calculations for Brezee Creek, La Center, "
        "Washington, 2021"
    ),
    "WSDOT": (
        "WSDOT, Bridge Design Manual, 2019, as applied in a public report: PBS, wall calculations "
        "for Brezee Creek, La Center, Washington, 2021"
    ),
}


def references_in(result: StructureResult) -> list[str]:
    clauses = {value.clause for value in result.values} | {check.clause for check in result.checks}
    entries = (entry for section in result.sections for entry in section.entries)
    said = " ".join([*(e.text for e in entries if e.entry == "remark"), *result.assumptions])
    cited = {
        title
        for start, title in SOURCES.items()
        if any(clause.startswith(start) for clause in clauses) or start in said
    }
    return sorted(cited)
