# Untested: no container engine was at hand. docs/deploy.md says how to use it.
x-pagetide: &pagetide
  build: .
  init: true
  restart: unless-stopped
  stop_grace_period: 30s
  env_file: .env
  environment:
    DATABASE_URL: postgres://pagetide:${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD in .env}@postgres/pagetide
    PAGETIDE_SECRET: ${PAGETIDE_SECRET:?Set PAGETIDE_SECRET in .env}
    PAGETIDE_URL: ${PAGETIDE_URL:-http://127.0.0.1:3000}
    PAGETIDE_DATA_DIR: /data
  depends_on:
    postgres:
      condition: service_healthy

services:
  web:
    <<: *pagetide
    command: [serve, --host, 0.0.0.0, --no-worker]
    ports:
      - 127.0.0.1:3000:3000
    healthcheck:
      test: [CMD, node, -e, "fetch('http://127.0.0.1:3000/api/health').then(({ ok }) => process.exit(ok ? 0 : 1))"]
      start_period: 60s

  worker:
    <<: *pagetide
    command: [worker]

  postgres:
    image: postgres:18
    restart: unless-stopped
    shm_size: 256mb
    command: [postgres, -c, max_connections=200, -c, work_mem=32MB, -c, jit=off]
    environment:
      POSTGRES_USER: pagetide
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD in .env}
    volumes:
      - postgres:/var/lib/postgresql
    healthcheck:
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, pagetide]
      interval: 5s

volumes:
  postgres:
