<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.flintlog</groupId>
    <artifactId>flintlog-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>flintlog-benchmarks</artifactId>
  <name>Flintlog benchmarks</name>
  <description>End-to-end runs of Flintlog beside Log4j 2 and Logback. Not published.</description>

  <properties>
    <maven.install.skip>true</maven.install.skip>
    <maven.deploy.skip>true</maven.deploy.skip>
    <log4j.version>2.26.1</log4j.version>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.flintlog</groupId>
      <artifactId>flintlog-engine</artifactId>
    </dependency>
    <dependency>
      <groupId>io.flintlog</groupId>
      <artifactId>flintlog-formats</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>io.flintlog</groupId>
      <artifactId>flintlog-rotation</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
    </dependency>

    <dependency>
      <groupId>org.apache.logging.log4j</groupId>
      <artifactId>log4j-core</artifactId>
      <version>${log4j.version}</version>
    </dependency>
    <dependency>
      <groupId>org.apache.logging.log4j</groupId>
      <artifactId>log4j-layout-template-json</artifactId>
      <version>${log4j.version}</version>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>com.lmax</groupId>
      <artifactId>disruptor</artifactId>
      <!-- With 4.0.0, Log4j discards events when several threads meet a full ring: see docs/benchmarks.md. -->
      <version>3.4.4</version>
      <scope>runtime</scope>
    </dependency>

    <dependency>
      <groupId>ch.qos.logback</groupId>
      <artifactId>logback-classic</artifactId>
      <version>1.6.8</version>
    </dependency>
    <dependency>
      <groupId>net.logstash.logback</groupId>
      <artifactId>logstash-logback-encoder</artifactId>
      <version>9.0</version>
    </dependency>
    <dependency>
      <groupId>io.flintlog</groupId>
      <artifactId>flintlog-sinks-native</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>io.flintlog</groupId>
      <artifactId>flintlog-test-support</artifactId>
      <scope>compile</scope>
    </dependency>
    <dependency>
      <groupId>io.flintlog</groupId>
      <artifactId>flintlog-recorder</artifactId>
    </dependency>
    <dependency>
      <groupId>io.flintlog</groupId>
      <artifactId>flintlog-sinks-network</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>io.opentelemetry</groupId>
      <artifactId>opentelemetry-sdk-logs</artifactId>
      <version>1.68.0</version>
    </dependency>
    <dependency>
      <groupId>io.opentelemetry</groupId>
      <artifactId>opentelemetry-exporter-otlp</artifactId>
      <version>1.68.0</version>
    </dependency>
    <dependency>
      <groupId>io.opentelemetry.proto</groupId>
      <artifactId>opentelemetry-proto</artifactId>
    </dependency>
  </dependencies>

  <build>
    <finalName>benchmarks</finalName>
    <plugins>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <executions>
          <execution>
            <phase>package</phase>
            <goals>
              <goal>build-classpath</goal>
            </goals>
            <configuration>
              <includeScope>runtime</includeScope>
              <outputFile>${project.build.directory}/classpath</outputFile>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
