<!-- A ZooKeeper server's kind of file: overridable properties, a console, a rolling file, and a file for the audit. -->
<configuration>
  <property name="zookeeper.console.threshold" value="INFO"/>
  <property name="zookeeper.log.dir" value="logs"/>
  <property name="zookeeper.log.file" value="zookeeper.log"/>
  <property name="layout" value="%d{ISO8601} [myid:%X{myid}] - %-5p [%t:%C{1}@%L] - %m%n"/>

  <appender name="CONSOLE" class="ch.qos.logback.core.ConsoleAppender">
    <encoder>
      <pattern>${layout}</pattern>
    </encoder>
    <filter class="ch.qos.logback.classic.filter.ThresholdFilter">
      <level>${zookeeper.console.threshold}</level>
    </filter>
  </appender>

  <appender name="SERVER" class="ch.qos.logback.core.rolling.RollingFileAppender">
    <File>${zookeeper.log.dir}/${zookeeper.log.file}</File>
    <encoder>
      <pattern>${layout}</pattern>
    </encoder>
    <rollingPolicy class="ch.qos.logback.core.rolling.FixedWindowRollingPolicy">
      <maxIndex>5</maxIndex>
      <FileNamePattern>${zookeeper.log.dir}/${zookeeper.log.file}.%i</FileNamePattern>
    </rollingPolicy>
    <triggeringPolicy class="ch.qos.logback.core.rolling.SizeBasedTriggeringPolicy">
      <MaxFileSize>64MB</MaxFileSize>
    </triggeringPolicy>
  </appender>

  <appender name="AUDIT" class="ch.qos.logback.core.FileAppender">
    <File>${zookeeper.log.dir}/audit.log</File>
    <encoder>
      <pattern>%p %c{2}: %m%n</pattern>
    </encoder>
  </appender>

  <logger name="org.apache.zookeeper.audit.Slf4jAuditLogger" level="INFO" additivity="false">
    <appender-ref ref="AUDIT"/>
  </logger>

  <root level="INFO">
    <appender-ref ref="CONSOLE"/>
    <appender-ref ref="SERVER"/>
  </root>
</configuration>
