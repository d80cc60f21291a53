from reviews.models.checks import Assessment, Document, IndependentCheck, WhatIf
from reviews.models.comments import Comment, Reply
from reviews.models.ranks import Rank
from reviews.models.reruns import Recalculation, Rerun
from reviews.models.submittals import Attachment, Review, State, Submittal

__all__ = [
    "Assessment",
    "Attachment",
    "Comment",
    "Document",
    "IndependentCheck",
    "Rank",
    "Recalculation",
    "Reply",
    "Rerun",
    "Review",
    "State",
    "Submittal",
    "WhatIf",
]
