<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.flintlog</groupId>
    <artifactId>flintlog-parent</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>flintlog-layout-tests</artifactId>
  <name>Flintlog layout tests</name>
  <description>Compares the pattern format with the real Logback and Log4j 2.</description>

  <properties>
    <maven.install.skip>true</maven.install.skip>
  </properties>
</project>
