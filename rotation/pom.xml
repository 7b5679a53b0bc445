<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.flintlog</groupId>
    <artifactId>flintlog-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>flintlog-rotation</artifactId>
  <name>Flintlog file sink</name>
  <description>The file sink.</description>

  <dependencies>
    <dependency>
      <groupId>io.flintlog</groupId>
      <artifactId>flintlog-engine</artifactId>
    </dependency>
    <dependency>
      <groupId>io.flintlog</groupId>
      <artifactId>flintlog-formats</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.flintlog</groupId>
      <artifactId>flintlog-test-support</artifactId>
    </dependency>
  </dependencies>
</project>
