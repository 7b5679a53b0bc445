<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <!-- No parent: its versions of other libraries would be forced on whoever imports this. -->
  <groupId>io.flintlog</groupId>
  <artifactId>flintlog-bom</artifactId>
  <version>0.1.0</version>
  <packaging>pom</packaging>

  <name>Flintlog BOM</name>
  <description>The version of every Flintlog artifact.</description>

  <licenses>
    <license>
      <name>MIT</name>
    </license>
    <license>
      <name>Apache-2.0</name>
    </license>
  </licenses>

  <dependencyManagement>
    <dependencies>
      <dependency>
        <groupId>io.flintlog</groupId>
        <artifactId>flintlog</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.flintlog</groupId>
        <artifactId>flintlog-engine</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.flintlog</groupId>
        <artifactId>flintlog-formats</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.flintlog</groupId>
        <artifactId>flintlog-rotation</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.flintlog</groupId>
        <artifactId>flintlog-sinks-native</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.flintlog</groupId>
        <artifactId>flintlog-sinks-network</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.flintlog</groupId>
        <artifactId>flintlog-recorder</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.flintlog</groupId>
        <artifactId>flintlog-mcp</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.flintlog</groupId>
        <artifactId>flintlog-slf4j</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.flintlog</groupId>
        <artifactId>flintlog-spring-boot-starter</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.flintlog</groupId>
        <artifactId>flintlog-opentelemetry</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.flintlog</groupId>
        <artifactId>flintlog-testing</artifactId>
        <version>${project.version}</version>
      </dependency>
    </dependencies>
  </dependencyManagement>

  <build>
    <pluginManagement>
      <plugins>
        <plugin>
          <artifactId>maven-clean-plugin</artifactId>
          <version>3.5.0</version>
        </plugin>
        <plugin>
          <artifactId>maven-install-plugin</artifactId>
          <version>3.2.0</version>
        </plugin>
        <!-- So that "mvn spotless:apply" at the root knows the prefix here too. -->
        <plugin>
          <groupId>com.diffplug.spotless</groupId>
          <artifactId>spotless-maven-plugin</artifactId>
          <version>3.11.0</version>
        </plugin>
      </plugins>
    </pluginManagement>
  </build>
</project>
