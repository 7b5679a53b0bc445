<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.flintlog</groupId>
    <artifactId>flintlog-parent</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>flintlog-dropin</artifactId>
  <name>Flintlog drop-in</name>
  <description>The one dependency that replaces Logback or Log4j 2, with or without Spring Boot.</description>

  <dependencies>
    <dependency>
      <groupId>io.flintlog</groupId>
      <artifactId>flintlog-slf4j</artifactId>
    </dependency>
    <dependency>
      <groupId>io.flintlog</groupId>
      <artifactId>flintlog-spring-boot-starter</artifactId>
    </dependency>
    <dependency>
      <groupId>io.flintlog</groupId>
      <artifactId>flintlog-import</artifactId>
    </dependency>
  </dependencies>
</project>
