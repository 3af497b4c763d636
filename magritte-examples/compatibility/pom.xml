<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.magritte</groupId>
    <artifactId>magritte-examples</artifactId>
    <version>${revision}</version>
  </parent>

  <artifactId>magritte-compatibility</artifactId>
  <name>Magritte Compatibility Tests</name>
  <description>Tests that the programs, scripts and stored values of released versions still work.</description>

  <dependencies>
    <dependency>
      <groupId>dev.magritte</groupId>
      <artifactId>magritte-jsr223</artifactId>
      <scope>test</scope>
    </dependency>
    <!-- The library, because the Maven plugin would need a configuration for each release. -->
    <dependency>
      <groupId>com.github.siom79.japicmp</groupId>
      <artifactId>japicmp</artifactId>
      <version>0.27.0</version>
      <scope>test</scope>
      <!-- The engine must run with the Guava that it brings. -->
      <exclusions>
        <exclusion>
          <groupId>com.google.guava</groupId>
          <artifactId>guava</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-nop</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <skipIfEmpty>true</skipIfEmpty>
        </configuration>
      </plugin>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>exec-maven-plugin</artifactId>
        <!-- The last release that runs on Maven 3.8. -->
        <version>3.6.4</version>
        <executions>
          <execution>
            <id>build-releases</id>
            <phase>pre-integration-test</phase>
            <goals>
              <goal>exec</goal>
            </goals>
            <configuration>
              <skip>${skipTests}</skip>
              <executable>sh</executable>
              <arguments>
                <argument>build-releases</argument>
                <argument>${maven.home}/bin/mvn</argument>
                <argument>-Dmaven.repo.local=${settings.localRepository}</argument>
              </arguments>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
