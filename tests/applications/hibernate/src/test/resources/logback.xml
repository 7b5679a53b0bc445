<configuration>
  <appender name="out" class="ch.qos.logback.core.ConsoleAppender">
    <encoder>
      <pattern>%level [%X{tenant}] %logger from %class - %msg%n</pattern>
    </encoder>
  </appender>
  <logger name="org.hibernate.SQL" level="debug"/>
  <root level="info">
    <appender-ref ref="out"/>
  </root>
</configuration>
