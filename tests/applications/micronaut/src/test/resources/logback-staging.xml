<configuration>
  <appender name="out" class="ch.qos.logback.core.ConsoleAppender">
    <encoder>
      <pattern>staging %level %msg%n</pattern>
    </encoder>
  </appender>
  <root level="warn">
    <appender-ref ref="out"/>
  </root>
</configuration>
