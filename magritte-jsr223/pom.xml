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

  <artifactId>magritte-jsr223</artifactId>
  <name>Magritte JSR-223</name>
  <description>Magritte as a javax.script engine.</description>

  <properties>
    <!-- Lets an OSGi service loader, such as SPI Fly, register the factory. -->
    <bundle.service>osgi.serviceloader;osgi.serviceloader=javax.script.ScriptEngineFactory</bundle.service>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.magritte</groupId>
      <artifactId>magritte-core</artifactId>
    </dependency>
    <!-- Only for the drop-in jar, whose relocated SLF4J would warn that it has no provider. -->
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-nop</artifactId>
      <scope>runtime</scope>
      <optional>true</optional>
    </dependency>
    <!-- The drop-in jar has every format. -->
    <dependency>
      <groupId>org.snakeyaml</groupId>
      <artifactId>snakeyaml-engine</artifactId>
      <scope>runtime</scope>
      <optional>true</optional>
    </dependency>
    <dependency>
      <groupId>org.tomlj</groupId>
      <artifactId>tomlj</artifactId>
      <scope>runtime</scope>
      <optional>true</optional>
    </dependency>

    <dependency>
      <groupId>org.apache.ant</groupId>
      <artifactId>ant</artifactId>
      <version>1.10.18</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.springframework</groupId>
      <artifactId>spring-context</artifactId>
      <version>7.1.0</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.apache.logging.log4j</groupId>
      <artifactId>log4j-core</artifactId>
      <version>2.26.1</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <resources>
      <!-- Filtering writes the version into version.txt. -->
      <resource>
        <directory>src/main/resources</directory>
        <filtering>true</filtering>
      </resource>
    </resources>

    <plugins>
      <plugin>
        <groupId>biz.aQute.bnd</groupId>
        <artifactId>bnd-maven-plugin</artifactId>
        <configuration>
          <bnd><![CDATA[
            Bundle-SymbolicName: dev.magritte.jsr223
            -exportcontents: dev.magritte.jsr223
            Import-Package: !org.jspecify.*, *
            Provide-Capability: ${bundle.service}
            -noextraheaders: true
          ]]></bnd>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <archive>
            <manifestFile>${bundle.manifest}</manifestFile>
          </archive>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-source-plugin</artifactId>
      </plugin>
      <plugin>
        <artifactId>maven-javadoc-plugin</artifactId>
      </plugin>
      <plugin>
        <artifactId>maven-shade-plugin</artifactId>
        <executions>
          <execution>
            <goals>
              <goal>shade</goal>
            </goals>
            <configuration>
              <shadedArtifactAttached>true</shadedArtifactAttached>
              <shadedClassifierName>all</shadedClassifierName>
              <minimizeJar>true</minimizeJar>
              <!-- Kept whole: hosts call the core directly, and SLF4J finds its provider by name. -->
              <filters combine.children="append">
                <filter>
                  <artifact>dev.magritte:*</artifact>
                  <includes>
                    <include>**</include>
                  </includes>
                </filter>
                <filter>
                  <artifact>org.slf4j:*</artifact>
                  <includes>
                    <include>**</include>
                  </includes>
                </filter>
              </filters>
              <relocations>
                <relocation>
                  <pattern>com.fasterxml.jackson.</pattern>
                  <shadedPattern>dev.magritte.shaded.jackson.</shadedPattern>
                </relocation>
                <relocation>
                  <pattern>com.google.</pattern>
                  <shadedPattern>dev.magritte.shaded.google.</shadedPattern>
                </relocation>
                <relocation>
                  <pattern>de.siegmar.fastcsv.</pattern>
                  <shadedPattern>dev.magritte.shaded.fastcsv.</shadedPattern>
                </relocation>
                <relocation>
                  <pattern>org.jspecify.</pattern>
                  <shadedPattern>dev.magritte.shaded.jspecify.</shadedPattern>
                </relocation>
                <relocation>
                  <pattern>org.objectweb.asm.</pattern>
                  <shadedPattern>dev.magritte.shaded.asm.</shadedPattern>
                </relocation>
                <relocation>
                  <pattern>org.slf4j.</pattern>
                  <shadedPattern>dev.magritte.shaded.slf4j.</shadedPattern>
                </relocation>
                <relocation>
                  <pattern>org.snakeyaml.</pattern>
                  <shadedPattern>dev.magritte.shaded.snakeyaml.</shadedPattern>
                </relocation>
                <relocation>
                  <pattern>org.tomlj.</pattern>
                  <shadedPattern>dev.magritte.shaded.tomlj.</shadedPattern>
                </relocation>
                <!-- Renames system properties such as slf4j.provider, which are meant for the host's copy. -->
                <relocation>
                  <pattern>slf4j.</pattern>
                  <shadedPattern>dev.magritte.shaded.slf4j.</shadedPattern>
                </relocation>
              </relocations>
              <transformers combine.children="append">
                <transformer implementation="org.apache.maven.plugins.shade.resource.ManifestResourceTransformer">
                  <manifestEntries>
                    <Automatic-Module-Name>dev.magritte.all</Automatic-Module-Name>
                    <!-- Written out, since bnd runs before the libraries are relocated. -->
                    <Bundle-ManifestVersion>2</Bundle-ManifestVersion>
                    <Bundle-SymbolicName>dev.magritte.all</Bundle-SymbolicName>
                    <Bundle-Version>${project.version}</Bundle-Version>
                    <Export-Package>dev.magritte;dev.magritte.common;dev.magritte.jsr223;version=${project.version}</Export-Package>
                    <Import-Package>javax.script</Import-Package>
                    <DynamicImport-Package>javax.*,org.w3c.dom,org.xml.sax.*,org.xml.sax,sun.misc</DynamicImport-Package>
                    <Provide-Capability>${bundle.service}</Provide-Capability>
                  </manifestEntries>
                </transformer>
              </transformers>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <!-- Shading compresses every class, and inflating the engine's would take a tenth of a first evaluation. -->
        <artifactId>maven-antrun-plugin</artifactId>
        <version>3.2.0</version>
        <executions>
          <execution>
            <goals>
              <goal>run</goal>
            </goals>
            <phase>package</phase>
            <configuration>
              <target>
                <property name="all" value="${project.build.directory}/${project.build.finalName}-all.jar"/>
                <move file="${all}" tofile="${all}.shaded"/>
                <zip compress="false" destfile="${all}.stored" modificationtime="${project.build.outputTimestamp}">
                  <zipfileset excludes="dev/magritte/shaded/" includes="dev/" src="${all}.shaded"/>
                </zip>
                <zip destfile="${all}" keepcompression="true" modificationtime="${project.build.outputTimestamp}">
                  <zipfileset includes="META-INF/MANIFEST.MF" src="${all}.shaded"/>
                  <zipfileset src="${all}.stored"/>
                  <zipfileset excludes="META-INF/MANIFEST.MF dev/" src="${all}.shaded"/>
                  <zipfileset includes="dev/magritte/shaded/" src="${all}.shaded"/>
                </zip>
                <delete file="${all}.shaded"/>
                <delete file="${all}.stored"/>
              </target>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <id>ci</id>
      <properties>
        <excludedGroups/>
      </properties>
    </profile>
  </profiles>
</project>
