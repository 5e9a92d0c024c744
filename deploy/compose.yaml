# REPLICAS=4 docker compose -f deploy/compose.yaml up --build
name: cflp

services:
  cflp:
    build: ..
    read_only: true
    cap_drop: [ALL]
    restart: unless-stopped
    stop_grace_period: 30s
    environment:
      CFLP_API_KEYS: ${CFLP_API_KEYS:-}
      CFLP_CORS_ORIGINS: ${CFLP_CORS_ORIGINS:-}
    deploy:
      replicas: ${REPLICAS:-2}
      resources:
        limits:
          cpus: "2"
          memory: 4G

  nginx:
    image: nginx:stable-alpine
    restart: unless-stopped
    ports:
      - ${LISTEN:-127.0.0.1:8080}:8080
    volumes:
      - ./nginx.conf:/etc/nginx/conf.d/default.conf:ro
    depends_on:
      cflp:
        condition: service_healthy
        restart: true
