<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.magritte</groupId>
    <artifactId>magritte-parent</artifactId>
    <version>${revision}</version>
  </parent>

  <artifactId>magritte-examples</artifactId>
  <packaging>pom</packaging>
  <name>Magritte Examples</name>
  <description>Programs built on Magritte's public API, and checks of Magritte itself.</description>

  <modules>
    <!-- First, so that tests which run bin/mag find its jar built. -->
    <module>shell</module>
    <module>console</module>
    <module>embedding</module>
    <module>benchmarks</module>
    <module>packaging</module>
  </modules>

  <properties>
    <!-- No one depends on these modules, and that of the packaging tests has no jar to install. -->
    <maven.install.skip>true</maven.install.skip>
    <maven.deploy.skip>true</maven.deploy.skip>
  </properties>

  <!-- Not in the root POM, where naming one would switch off the default profile and its linters. -->
  <profiles>
    <!-- The modules that are too heavy for a plain build, or that need the git history. -->
    <profile>
      <id>ci</id>
      <modules>
        <module>compatibility</module>
        <module>hosts</module>
        <module>fuzzing</module>
        <module>spark</module>
      </modules>
    </profile>
    <profile>
      <id>spark</id>
      <modules>
        <module>spark</module>
      </modules>
    </profile>
    <profile>
      <id>fuzzing</id>
      <modules>
        <module>fuzzing</module>
      </modules>
    </profile>
  </profiles>
</project>
