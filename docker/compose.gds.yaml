# Adds Neo4j Graph Data Science. Name this file after compose.yaml, with a second -f.
services:
  neo4j:
    environment:
      NEO4J_PLUGINS: '["graph-data-science"]'
