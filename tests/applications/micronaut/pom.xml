<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.flintlog</groupId>
    <artifactId>flintlog-applications</artifactId>
    <version>0.1.0</version>
    <relativePath>../pom.xml</relativePath>
  </parent>

  <artifactId>flintlog-on-micronaut</artifactId>
  <name>Flintlog on Micronaut</name>
  <description>Runs Micronaut as the migration guide says.</description>
</project>
