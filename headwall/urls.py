from django.urls import include, path

from headwall import health
from projects.api.errors import no_route

urlpatterns = [
    path("health/", health.alive),
    path("ready/", health.ready),
    path("api/v1/", include("projects.api.urls")),
    path("api/v1/", include("reviews.api.urls")),
    path("api/v1/<path:rest>", no_route),
    path("", include("frontend.urls")),
]
