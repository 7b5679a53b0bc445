<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.flintlog</groupId>
    <artifactId>flintlog-applications</artifactId>
    <version>0.1.0</version>
    <relativePath>../pom.xml</relativePath>
  </parent>

  <artifactId>flintlog-on-spring-boot-4</artifactId>
  <name>Flintlog on Spring Boot 4</name>
  <description>Runs Spring Boot 4 as the migration guide says.</description>
</project>
