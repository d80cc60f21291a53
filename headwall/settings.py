"""Settings come from the environment. With none, Headwall runs on one machine."""

from typing import Any
from urllib.parse import urlsplit

import environ

from analysis import ENGINE_VERSION
from headwall.home import data_folder, secret_key
from reports.typeface import FONTS

env = environ.Env()
HOME = data_folder()

SECRET_KEY = env.str("HEADWALL_SECRET_KEY", "") or secret_key(HOME)
DEBUG = env.bool("HEADWALL_DEBUG", False)
# What users type in their browser. One that starts with https means a proxy in front.
PUBLIC_ADDRESS = env.str("HEADWALL_ADDRESS", "").rstrip("/")
_HOSTS = [
    *env.list("HEADWALL_HOSTS", default=[]),
    *filter(None, [urlsplit(PUBLIC_ADDRESS).hostname]),
]
ALLOWED_HOSTS = ["127.0.0.1", "localhost", "[::1]", *_HOSTS]
CSRF_TRUSTED_ORIGINS = [*(f"https://{host}" for host in _HOSTS), *filter(None, [PUBLIC_ADDRESS])]
BEHIND_HTTPS = PUBLIC_ADDRESS.startswith("https://")
SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = SECURE_SSL_REDIRECT = BEHIND_HTTPS
SECURE_HSTS_INCLUDE_SUBDOMAINS = SECURE_HSTS_PRELOAD = BEHIND_HTTPS
SECURE_HSTS_SECONDS = 365 * 24 * 3600 * BEHIND_HTTPS
SECURE_REDIRECT_EXEMPT = [r"^(health|ready)/$"]
REQUESTS_A_MINUTE = env.int("HEADWALL_REQUESTS_A_MINUTE", 1200)

DATABASES: dict[str, dict[str, Any]] = {
    "default": env.db_url("DATABASE_URL")
    if env.str("DATABASE_URL", "")
    else {"ENGINE": "django.db.backends.sqlite3", "NAME": HOME / "headwall.sqlite3"}
}
if "sqlite" in DATABASES["default"]["ENGINE"]:
    # A transaction that takes the write lock at once waits its turn instead of failing.
    DATABASES["default"]["OPTIONS"] = {
        "init_command": "PRAGMA journal_mode=WAL",
        "transaction_mode": "IMMEDIATE",
        "timeout": 30,
    }
else:
    DATABASES["default"] |= {"CONN_MAX_AGE": 60, "CONN_HEALTH_CHECKS": True}
    DATABASES["default"].setdefault("OPTIONS", {}).setdefault("connect_timeout", 5)
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"
MEDIA_ROOT = HOME / "files"
STORAGES = {
    "default": env.json("HEADWALL_STORAGE")
    if env.str("HEADWALL_STORAGE", "")
    else {"BACKEND": "django.core.files.storage.FileSystemStorage"},
    "staticfiles": {"BACKEND": "django.contrib.staticfiles.storage.StaticFilesStorage"},
}

REDIS_URL = env.str("REDIS_URL", "")
CELERY_BROKER_URL = REDIS_URL or "memory://"
CELERY_BROKER_TRANSPORT_OPTIONS = (
    {"socket_connect_timeout": 2, "max_retries": 0} if REDIS_URL else {"polling_interval": 0.05}
)
CELERY_BROKER_CONNECTION_MAX_RETRIES = None
CELERY_TASK_DEFAULT_QUEUE = env.str("HEADWALL_QUEUE", "headwall")
QUEUES = {"runs": CELERY_TASK_DEFAULT_QUEUE, "studies": f"{CELERY_TASK_DEFAULT_QUEUE}.studies"}
CELERY_TASK_IGNORE_RESULT = True
# A job whose message is not sent is found by the next sweep, so a request need not wait for Redis.
CELERY_TASK_PUBLISH_RETRY = False
CELERY_WORKER_ENABLE_REMOTE_CONTROL = False
CELERY_WORKER_HIJACK_ROOT_LOGGER = False
CELERY_WORKER_REDIRECT_STDOUTS = False
CELERY_WORKER_PREFETCH_MULTIPLIER = 1 if REDIS_URL else 0
# In kB. A process that has grown past it is replaced after its job.
CELERY_WORKER_MAX_MEMORY_PER_CHILD = 1_000_000
# A job that has not been touched for this long has lost its worker or its message.
LEASE_SECONDS = env.float("HEADWALL_LEASE_SECONDS", 30)
JOB_MINUTES = env.float("HEADWALL_JOB_MINUTES", 60)

INSTALLED_APPS = [
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.sessions",
    "django.contrib.messages",
    "django.contrib.staticfiles",
    "rest_framework",
    "drf_spectacular",
    "drf_spectacular_sidecar",
    "projects",
    "reviews",
    "frontend",
    "headwall",
]
MIDDLEWARE = [
    "django.middleware.security.SecurityMiddleware",
    "headwall.middleware.content_policy",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "headwall.middleware.request_log",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "headwall.middleware.request_limits",
    "frontend.middleware.SignInRequired",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
]
ROOT_URLCONF = "headwall.urls"
TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "APP_DIRS": True,
        "OPTIONS": {
            "context_processors": [
                "django.template.context_processors.request",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
            ],
            "builtins": ["frontend.templatetags.sheets"],
        },
    }
]

LOGIN_URL = "sign-in"
LOGIN_REDIRECT_URL = "projects"
LOGOUT_REDIRECT_URL = "sign-in"
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": f"django.contrib.auth.password_validation.{name}Validator"}
    for name in ("UserAttributeSimilarity", "MinimumLength", "CommonPassword", "NumericPassword")
]
PASSWORD_RESET_TIMEOUT = 3600
# Cookies ignore the port, so the usual names would clash with other programs on this machine.
SESSION_COOKIE_NAME = "headwall_session"
CSRF_COOKIE_NAME = "headwall_csrf"
# A structure's form has a field for every input of every load case.
DATA_UPLOAD_MAX_NUMBER_FIELDS = 20_000
# A preview carries its table.
DATA_UPLOAD_MAX_MEMORY_SIZE = 8_000_000

STATIC_URL = "/static/"
STATICFILES_DIRS = [("fonts", FONTS)]
# Served from the installed packages, so that there is no collection step.
WHITENOISE_USE_FINDERS = True

# With no server, no mail is sent.
SENDS_EMAIL = bool(env.str("EMAIL_URL", ""))
vars().update(env.email_url("EMAIL_URL") if SENDS_EMAIL else {})
EMAIL_TIMEOUT = 20
DEFAULT_FROM_EMAIL = env.str("HEADWALL_FROM_EMAIL", "headwall@localhost")
REVIEW_DAYS = env.int("HEADWALL_REVIEW_DAYS", 30)

TIME_ZONE = env.str("HEADWALL_TIME_ZONE", "UTC")
USE_I18N = False

REST_FRAMEWORK = {
    "DEFAULT_AUTHENTICATION_CLASSES": [
        "projects.api.authentication.TokenAuthentication",
        "rest_framework.authentication.SessionAuthentication",
    ],
    "DEFAULT_PERMISSION_CLASSES": ["rest_framework.permissions.IsAuthenticated"],
    "DEFAULT_RENDERER_CLASSES": ["rest_framework.renderers.JSONRenderer"],
    "DEFAULT_PARSER_CLASSES": ["projects.api.parsers.StrictJson"],
    "DEFAULT_PAGINATION_CLASS": "projects.api.pages.Pages",
    "DEFAULT_SCHEMA_CLASS": "drf_spectacular.openapi.AutoSchema",
    "EXCEPTION_HANDLER": "projects.api.errors.explain_error",
}
SPECTACULAR_SETTINGS = {
    "TITLE": "Headwall API",
    "DESCRIPTION": "Make a token on your account page, and send `Authorization: Bearer TOKEN`.",
    "VERSION": ENGINE_VERSION,
    "OAS_VERSION": "3.1.0",
    "SCHEMA_PATH_PREFIX": "/api/v1",
    "COMPONENT_SPLIT_REQUEST": True,
    "SORT_OPERATIONS": False,
    "SERVE_INCLUDE_SCHEMA": False,
    "SWAGGER_UI_DIST": "SIDECAR",
    "SWAGGER_UI_FAVICON_HREF": "SIDECAR",
    # Groups start closed: of a long list, Swagger draws only the part that is in view.
    "SWAGGER_UI_SETTINGS": {"deepLinking": True, "docExpansion": "none", "validatorUrl": None},
    "POSTPROCESSING_HOOKS": [
        "projects.api.schema.complete_schema",
        "reviews.api.schema.add_inputs",
    ],
}

_JSON_LOGS = env.str("HEADWALL_LOG_FORMAT", "plain") == "json"
LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {
        "plain": {"format": "%(asctime)s %(levelname)s %(name)s: %(message)s"},
        "json": {"()": "headwall.logs.JsonLines"},
    },
    "handlers": {
        "console": {
            "class": "logging.StreamHandler",
            "formatter": "json" if _JSON_LOGS else "plain",
        }
    },
    "root": {"handlers": ["console"], "level": "WARNING"},
    "loggers": {
        **{name: {"level": "ERROR"} for name in ("django.request", "waitress.queue", "kombu")},
        **{
            name: {"level": "INFO" if _JSON_LOGS else "WARNING"}
            for name in ("headwall", "projects")
        },
    },
}
