from projects.models.audit import AppendOnly, Event
from projects.models.history import PENDING, UNDER_WAY, Job, Report, Revision, Run, Status
from projects.models.inputs import LoadCase, Part, Project, Soil, Structure
from projects.models.people import (
    ApiToken,
    Attempts,
    Authenticator,
    Invitation,
    Membership,
    Role,
    Scope,
    SignInLink,
)
from projects.models.studies import Study, StudyBranch, StudyPiece

__all__ = [
    "PENDING",
    "UNDER_WAY",
    "ApiToken",
    "AppendOnly",
    "Attempts",
    "Authenticator",
    "Event",
    "Invitation",
    "Job",
    "LoadCase",
    "Membership",
    "Part",
    "Project",
    "Report",
    "Revision",
    "Role",
    "Run",
    "Scope",
    "SignInLink",
    "Soil",
    "Status",
    "Structure",
    "Study",
    "StudyBranch",
    "StudyPiece",
]
