<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.flintlog</groupId>
    <artifactId>flintlog-applications</artifactId>
    <version>0.1.0</version>
    <relativePath>../pom.xml</relativePath>
  </parent>

  <artifactId>flintlog-on-dropwizard</artifactId>
  <name>Flintlog on Dropwizard</name>
  <description>Runs Dropwizard as the migration guide says.</description>
</project>
