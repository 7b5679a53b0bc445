<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.flintlog</groupId>
    <artifactId>flintlog-parent</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>flintlog-scenarios</artifactId>
  <name>Flintlog scenarios</name>
  <description>Tests of the engine together with its formats and sinks. Not published.</description>

  <properties>
    <maven.install.skip>true</maven.install.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.flintlog</groupId>
      <artifactId>flintlog-engine</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.flintlog</groupId>
      <artifactId>flintlog-formats</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.flintlog</groupId>
      <artifactId>flintlog-rotation</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.flintlog</groupId>
      <artifactId>flintlog-test-support</artifactId>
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
    </plugins>
  </build>
</project>
