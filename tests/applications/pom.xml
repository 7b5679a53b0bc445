<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.flintlog</groupId>
    <artifactId>flintlog-build-rules</artifactId>
    <version>0.1.0</version>
    <relativePath>../../build-rules/pom.xml</relativePath>
  </parent>

  <artifactId>flintlog-applications</artifactId>
  <name>Flintlog in real applications</name>
  <description>Real applications, each changed only as the migration guide says. Maven picks their libraries as it would for a user.</description>
  <packaging>pom</packaging>

  <modules>
    <module>spring-boot-3</module>
    <module>spring-boot-4</module>
    <module>zookeeper</module>
    <module>hibernate</module>
    <module>micronaut</module>
    <module>otel-agent</module>
    <module>dropwizard</module>
    <module>kafka</module>
    <module>guide</module>
  </modules>

  <properties>
    <maven.install.skip>true</maven.install.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.flintlog</groupId>
      <artifactId>flintlog-test-support</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
      <exclusions>
        <exclusion>
          <groupId>*</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <!-- What each application ships with, for the test of the migration guide. -->
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <executions>
          <execution>
            <id>runtime-libraries</id>
            <phase>process-test-resources</phase>
            <goals>
              <goal>list</goal>
            </goals>
            <configuration>
              <includeScope>runtime</includeScope>
              <outputFile>${project.build.directory}/runtime-libraries.txt</outputFile>
              <silent>true</silent>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
