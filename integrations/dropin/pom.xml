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

  <properties>
    <!-- This jar has no public class. -->
    <javadoc.skip>true</javadoc.skip>
  </properties>

  <dependencies>
    <!-- Named here too, so that it is nearer than the 1.7 that other libraries bring. -->
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-api</artifactId>
    </dependency>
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
    <!-- commons-logging 1.2 and Micronaut. jcl-over-slf4j would clash with the copy of commons-logging in Spring. -->
    <dependency>
      <groupId>io.flintlog</groupId>
      <artifactId>flintlog-bridges</artifactId>
    </dependency>
    <!-- Log4j's API. Not the newest version, since the bridge must not be newer than the application's log4j-api. -->
    <dependency>
      <groupId>org.apache.logging.log4j</groupId>
      <artifactId>log4j-to-slf4j</artifactId>
      <version>2.24.3</version>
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
          <archive>
            <manifestEntries>
              <Automatic-Module-Name>io.flintlog.dropin</Automatic-Module-Name>
            </manifestEntries>
          </archive>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
