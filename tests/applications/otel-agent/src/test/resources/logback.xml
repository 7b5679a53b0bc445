<configuration>
  <appender name="out" class="ch.qos.logback.core.ConsoleAppender">
    <encoder>
      <pattern>%level %logger [%X{trace_id},%X{trace_flags},%X{baggage.plan}] %msg%n%nopex</pattern>
    </encoder>
  </appender>
  <root level="info">
    <appender-ref ref="out"/>
  </root>
</configuration>
