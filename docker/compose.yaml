# NEO4J_PASSWORD=... docker compose -f docker/compose.yaml up --build --wait
name: neo4j-influence

services:
  neo4j:
    build:
      context: ..
      dockerfile: docker/Dockerfile
    ports:
      - "127.0.0.1:7474:7474"
      - "127.0.0.1:7687:7687"
    volumes:
      # The graph, the users and the scheduled jobs.
      - data:/data
    environment:
      # The image turns every NEO4J_ variable it does not know into a setting, so the password travels only in this one.
      NEO4J_AUTH: "neo4j/${NEO4J_PASSWORD:?set NEO4J_PASSWORD to 8 or more characters, with no slash}"
      NEO4J_server_memory_heap_max__size: "${NEO4J_HEAP:-2g}"
      NEO4J_dbms_usage__report_enabled: "false"
      NEO4J_client_allow__telemetry: "false"
    # It does not log in: after a change of password, its failed logins would lock the real user out.
    healthcheck:
      test:
        - CMD-SHELL
        - >-
          wget --no-verbose --tries=1 --spider http://localhost:7474 &&
          if [ -d /plugins ]; then cd /plugins; else cd "$$NEO4J_HOME/plugins"; fi && ls neo4j-influence*.jar
      interval: 20s
      timeout: 20s
      retries: 3
      start_period: 2m
    # Docker's default of 10 s can cut Neo4j's last checkpoint short.
    stop_grace_period: 1m
    restart: unless-stopped

volumes:
  data:
