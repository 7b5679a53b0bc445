<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE configuration>
<configuration>
  <import class="ch.qos.logback.core.ConsoleAppender"/>
  <import class="ch.qos.logback.classic.filter.LevelFilter"/>

  <appender name="OUT" class="ConsoleAppender">
    <filter class="ch.qos.logback.classic.filter.ThresholdFilter"><level>${shown:-debug}</level></filter>
    <encoder><charset>UTF-8</charset><Pattern>
      %-5level %logger{8} – %msg%n
    </Pattern></encoder>
  </appender>
  <appender name="AUDIT OUT" class="ConsoleAppender">
    <encoder class="ch.qos.logback.core.encoder.LayoutWrappingEncoder">
      <charset>UTF-8</charset>
      <layout class="ch.qos.logback.classic.PatternLayout"><pattern>"audit: %msg"%n%nopex</pattern></layout>
    </encoder>
  </appender>
  <appender name="ERR" class="ConsoleAppender">
    <Target>System.err</Target>
    <filter class="LevelFilter"><level>WARN</level><onMatch>ACCEPT</onMatch><onMismatch>DENY</onMismatch></filter>
    <encoder><charset>UTF-8</charset><pattern>%msg%n</pattern></encoder>
  </appender>
  <appender name="FILE" class="ch.qos.logback.core.FileAppender">
    <param name="File" value="${dir}/all.log"/>
    <append>false</append>
    <filter class="LevelFilter"><level>INFO</level><onMatch>DENY</onMatch></filter>
    <encoder>
      <charset>ISO-8859-1</charset>
      <outputPatternAsHeader>true</outputPatternAsHeader>
      <pattern>%p %replace(%m){'pin=\d+', 'pin=****'}%n</pattern>
    </encoder>
  </appender>
  <appender name="FILE-LEVEL" class="ch.qos.logback.core.FileAppender">
    <file>${dir}/db.log</file>
    <encoder><charset>UTF-8</charset><pattern>%p %m%n</pattern></encoder>
  </appender>
  <appender name="ASYNC" class="ch.qos.logback.classic.AsyncAppender">
    <discardingThreshold>0</discardingThreshold>
    <maxFlushTime>0</maxFlushTime>
    <filter class="ch.qos.logback.classic.filter.ThresholdFilter"><level>INFO</level></filter>
    <appender-ref ref="FILE-LEVEL"/>
  </appender>

  <logger name="shop" level="debug"><appender-ref ref="OUT"/></logger>
  <logger name="shop.db" additivity="false"><level value="TRACE"/><appender-ref ref="ASYNC"/></logger>
  <logger name="shop.db.Pool" level="INHERITED"><appender-ref ref="FILE"/></logger>
  <logger name="shop.audit"><appender-ref ref="AUDIT OUT"/></logger>
  <logger name="shop.audit.Login" level="OFF"/>
  <logger name="mail" level="debug"><appender-ref ref="FILE-LEVEL"/></logger>
  <logger name="mail$Task"><appender-ref ref="AUDIT OUT"/></logger>
  <logger name="my jobs" level="ERROR" additivity="false"><appender-ref ref="OUT"/></logger>
  <root level="INFO"><appender-ref ref="OUT"/><appender-ref ref="ERR"/></root>
  <logger name="ROOT"><appender-ref ref="FILE"/><appender-ref ref="OUT"/></logger>
</configuration>
