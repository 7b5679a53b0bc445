<?xml version="1.0" encoding="UTF-8"?>
<configuration>
  <include resource="org/springframework/boot/logging/logback/defaults.xml"/>
  <springProperty name="SERVICE" source="spring.application.name"/>
  <springProperty name="REGION" source="shop.region" defaultValue="nowhere"/>

  <appender name="FILE" class="ch.qos.logback.core.FileAppender">
    <file>${LOG_FILE}</file>
    <encoder>
      <pattern>${SERVICE}@${REGION} ${PID} %level %logger{20} %msg%n</pattern>
      <charset>UTF-8</charset>
    </encoder>
  </appender>

  <springProfile name="json">
    <include resource="org/springframework/boot/logging/logback/structured-console-appender.xml"/>
  </springProfile>
  <springProfile name="!json">
    <include resource="org/springframework/boot/logging/logback/console-appender.xml"/>
  </springProfile>
  <springProfile name="staging, prod">
    <logger name="com.example" level="DEBUG"/>
  </springProfile>

  <root level="INFO">
    <appender-ref ref="CONSOLE"/>
    <appender-ref ref="FILE"/>
  </root>
</configuration>
