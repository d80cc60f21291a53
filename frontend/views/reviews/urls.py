from django.urls import URLPattern, URLResolver, include, path

from frontend.views.reviews import (
    assessments,
    comments,
    drafting,
    independent,
    portfolio,
    records,
    submittals,
)

SHEETS = ("", "sheet/<slug:structure_id>/", "sheet/<slug:structure_id>/<slug:case>/")

submittal = [
    path("", submittals.submittal, name="submittal"),
    path("edit/", drafting.edit, name="submittal-edit"),
    path("changes/", submittals.changes, name="submittal-changes"),
    path("file/", submittals.inputs_file, name="submittal-file"),
    path("workbook/", submittals.workbook, name="submittal-workbook"),
    path("results/table/<slug:ending>/", submittals.table),
    path("studies/<uuid:study_id>/", submittals.study, name="submittal-study"),
    path("studies/<uuid:study_id>/file/<slug:ending>/", submittals.study),
    path("what-if/", comments.try_out, name="what-if"),
    path("attachments/<uuid:attachment_id>/", submittals.attachment),
    *(path(f"results/{each}", submittals.results, name="submittal-results") for each in SHEETS),
]
review = [
    path("", comments.listing, name="review"),
    path("comments/new/", comments.new, name="comment"),
    path("comments/<uuid:comment_id>/", comments.comment, name="comment"),
    path("log/<slug:ending>/", comments.log, name="comment-log"),
]
check = [
    path("", independent.check, name="independent"),
    *(path(f"results/{each}", independent.results, name="independent-results") for each in SHEETS),
]
assessment = [
    path("", assessments.assessment, name="assessment"),
    path("edit/", assessments.edit, name="assessment-edit"),
    path("pdf/", assessments.pdf, name="assessment-pdf"),
    path("attachments/<uuid:attachment_id>/", assessments.attachment),
]
project: list[URLPattern | URLResolver] = [
    path("reviews/", records.overview, name="reviews"),
    path("reviews/<uuid:review_id>/", include(review)),
    path("submittals/new/", drafting.new, name="submittal"),
    path("submittals/<uuid:submittal_id>/", include(submittal)),
    path("independent-checks/new/", independent.new, name="independent"),
    path("independent-checks/<uuid:check_id>/", include(check)),
    path("new-assessment/<slug:checklist>/", assessments.edit, name="new-assessment"),
    path("assessments/<uuid:assessment_id>/", include(assessment)),
    path("documents/<uuid:document_id>/", records.document, name="document"),
    path("audit/", records.audit, name="audit"),
]
urlpatterns = [
    path("inbox/", records.inbox, name="inbox"),
    path("portfolio/", portfolio.dams, name="portfolio"),
    path("portfolio/<uuid:rerun_id>/", portfolio.rerun, name="rerun"),
    path("recognise/", records.recognise, name="recognise"),
    path("projects/<uuid:project_id>/", include(project)),
]
