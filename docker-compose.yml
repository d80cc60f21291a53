name: headwall

x-environment: &environment
  DATABASE_URL: postgres://headwall:${POSTGRES_PASSWORD:?Set it in .env}@db/headwall
  REDIS_URL: redis://queue:6379/0
  HEADWALL_SECRET_KEY: ${HEADWALL_SECRET_KEY:?Set it in .env}
  HEADWALL_ADDRESS: ${HEADWALL_ADDRESS:?Set it in .env, as in https://headwall.example.org}
  EMAIL_URL: ${EMAIL_URL:-}
  HEADWALL_FROM_EMAIL: ${HEADWALL_FROM_EMAIL:-headwall@localhost}
  HEADWALL_TIME_ZONE: ${HEADWALL_TIME_ZONE:-UTC}
  HEADWALL_HOSTS: ${HEADWALL_HOSTS:-}
  HEADWALL_STORAGE: ${HEADWALL_STORAGE:-}
  HEADWALL_LEASE_SECONDS: ${HEADWALL_LEASE_SECONDS:-30}
  HEADWALL_JOB_MINUTES: ${HEADWALL_JOB_MINUTES:-60}
  HEADWALL_REQUESTS_A_MINUTE: ${HEADWALL_REQUESTS_A_MINUTE:-1200}
  HEADWALL_REVIEW_DAYS: ${HEADWALL_REVIEW_DAYS:-30}
  HEADWALL_LOG_FORMAT: json
  HEADWALL_LISTEN: 0.0.0.0:8000
  HEADWALL_HEARTBEAT_FILE: /tmp/heartbeat

x-headwall: &headwall
  build: .
  environment: *environment
  volumes: [files:/data]
  init: true
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  mem_limit: 4g
  restart: unless-stopped
  depends_on:
    migrate: {condition: service_completed_successfully}
    queue: {condition: service_healthy}

x-worker: &worker
  <<: *headwall
  healthcheck: {test: [CMD, headwall, health, --worker], interval: 30s, start_period: 30s}

services:
  migrate:
    <<: *headwall
    command: [headwall, migrate]
    restart: "no"
    depends_on:
      db: {condition: service_healthy}
  web:
    <<: *headwall
    command: [headwall, web]
    # For the proxy on this machine, and nobody else.
    ports: ["127.0.0.1:8000:8000"]
    healthcheck: {test: [CMD, headwall, health], interval: 30s, timeout: 15s, start_period: 30s}
  runs:
    <<: *worker
    command: [headwall, worker, --only, runs]
  studies:
    <<: *worker
    command: [headwall, worker, --only, studies]
  db:
    image: postgres:15
    environment:
      POSTGRES_USER: headwall
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?Set it in .env}
    volumes: [database:/var/lib/postgresql/data]
    restart: unless-stopped
    healthcheck: {test: [CMD, pg_isready, -h, 127.0.0.1, -U, headwall], interval: 5s, retries: 12}
  queue:
    image: redis:7
    # The database holds every job, so the queue keeps nothing.
    command: [redis-server, --save, "", --appendonly, "no"]
    restart: unless-stopped
    healthcheck: {test: [CMD, redis-cli, ping], interval: 5s}

volumes:
  database:
  files:
