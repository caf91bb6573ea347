# The official Neo4j image with the plugin. From the project's root:
#   docker build -f docker/Dockerfile -t neo4j-influence .
ARG NEO4J_VERSION=5.26.29

FROM maven:3.9-eclipse-temurin-17 AS build
WORKDIR /project
COPY pom.xml LICENSE ./
COPY src/main src/main
RUN --mount=type=cache,target=/root/.m2 mvn --batch-mode --no-transfer-progress -Dmaven.test.skip=true package

FROM neo4j:${NEO4J_VERSION}
# Not /plugins: where that folder exists the image uses it in place of this one, and may chown it.
COPY --from=build --chown=neo4j:neo4j /project/target/neo4j-influence-*.jar /var/lib/neo4j/plugins/
