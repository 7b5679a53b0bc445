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
    <dependency>
      <groupId>org.ow2.asm</groupId>
      <artifactId>asm</artifactId>
      <version>9.11.1</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.projectreactor.tools</groupId>
      <artifactId>blockhound</artifactId>
      <version>1.0.15.RELEASE</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.apache.tomcat.embed</groupId>
      <artifactId>tomcat-embed-core</artifactId>
      <version>10.1.55</version>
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
    </plugins>
  </build>
</project>
