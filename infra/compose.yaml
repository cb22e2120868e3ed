# PostgreSQL, one server and any number of workers. docs/deployment.md has the commands.
name: hedgerow

x-hedgerow: &hedgerow
  build:
    context: ..
    dockerfile: infra/Dockerfile
  # Any HEDGEROW_ setting in this file reaches the server and the workers.
  env_file: .env
  init: true
  restart: unless-stopped
  # Longer than a process takes to drain, or Docker would kill it first.
  stop_grace_period: 60s
  depends_on:
    postgres:
      condition: service_healthy
  environment:
    DATABASE_URL: postgres://hedgerow:${POSTGRES_PASSWORD:?Put a password in infra/.env}@postgres:5432/hedgerow

services:
  postgres:
    image: postgres:15-bookworm
    # A server or worker opens up to 11 connections.
    command: [postgres, -c, max_connections=200]
    restart: unless-stopped
    environment:
      POSTGRES_USER: hedgerow
      POSTGRES_DB: hedgerow
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?Put a password in infra/.env}
    volumes:
      - database:/var/lib/postgresql/data
    healthcheck:
      # Over TCP, which is closed while the image sets a new database up.
      test: [CMD, pg_isready, --host=127.0.0.1, --username=hedgerow]
      interval: 5s
      retries: 20

  server:
    <<: *hedgerow
    command: [serve, --no-worker]
    ports:
      # Only a proxy on the same machine reaches it.
      - "127.0.0.1:4000:4000"
    healthcheck:
      test:
        - CMD
        - node
        - -e
        - "fetch('http://127.0.0.1:4000/health').then(({ ok }) => process.exit(ok ? 0 : 1))"
      interval: 15s
      start_period: 60s

  worker:
    <<: *hedgerow
    command: [worker]
    deploy:
      replicas: 2

volumes:
  database:
