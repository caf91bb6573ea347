<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <groupId>io.influence</groupId>
  <artifactId>stock-server</artifactId>
  <version>1</version>
  <packaging>pom</packaging>
  <description>
    The jars of a stock Neo4j Community server, for tests that start one as a process. It is a project of its own so
    that none of the plugin's dependencies reach the server, and so that -Dserver.version can name any release.
    -Dgds.version adds that OpenGDS.
  </description>

  <dependencies>
    <dependency>
      <groupId>org.neo4j</groupId>
      <artifactId>neo4j</artifactId>
      <version>${server.version}</version>
    </dependency>
    <dependency>
      <groupId>org.neo4j.app</groupId>
      <artifactId>neo4j-server</artifactId>
      <version>${server.version}</version>
    </dependency>
  </dependencies>

  <build>
    <defaultGoal>dependency:build-classpath</defaultGoal>
    <plugins>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <version>3.9.0</version>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <id>gds</id>
      <activation>
        <property>
          <name>gds.version</name>
        </property>
      </activation>
      <dependencies>
        <dependency>
          <groupId>org.neo4j.gds</groupId>
          <artifactId>proc</artifactId>
          <version>${gds.version}</version>
        </dependency>
        <dependency>
          <groupId>org.neo4j.gds</groupId>
          <artifactId>opengds-extension</artifactId>
          <version>${gds.version}</version>
        </dependency>
      </dependencies>
    </profile>
  </profiles>
</project>
