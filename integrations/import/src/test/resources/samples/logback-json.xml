<configuration>
  <property scope="context" name="region" value="eu"/>
  <appender name="LOGSTASH" class="ch.qos.logback.core.ConsoleAppender">
    <encoder class="net.logstash.logback.encoder.LogstashEncoder">
      <fieldNames><logger>source</logger><levelValue>[ignore]</levelValue></fieldNames>
      <customFields>{"app": "${stage}", "ports": [1, 2]}</customFields>
      <timeZone>UTC</timeZone>
      <shortenedLoggerNameLength>6</shortenedLoggerNameLength>
      <throwableConverter class="net.logstash.logback.stacktrace.ShortenedThrowableConverter">
        <maxDepthPerThrowable>3</maxDepthPerThrowable>
        <exclude>^java\..{1,9}</exclude>
      </throwableConverter>
    </encoder>
  </appender>
  <appender name="COMPOSITE" class="ch.qos.logback.core.FileAppender">
    <file>${dir}/composite.json</file>
    <encoder class="net.logstash.logback.encoder.LoggingEventCompositeJsonEncoder">
      <providers>
        <timestamp><fieldName>time</fieldName><timeZone>UTC</timeZone></timestamp>
        <message/>
        <pattern><pattern>{"severity": "%level"}</pattern></pattern>
        <stackTrace/>
        <globalCustomFields><customFields>{"app": "shop"}</customFields></globalCustomFields>
      </providers>
    </encoder>
  </appender>
  <appender name="OWN" class="ch.qos.logback.core.FileAppender">
    <file>${dir}/own.json</file>
    <encoder class="ch.qos.logback.classic.encoder.JsonEncoder">
      <withTimestamp>false</withTimestamp>
      <withNanoseconds>false</withNanoseconds>
      <withSequenceNumber>false</withSequenceNumber>
      <withContext>false</withContext>
      <withFormattedMessage>true</withFormattedMessage>
    </encoder>
  </appender>
  <root level="warn"><appender-ref ref="LOGSTASH"/><appender-ref ref="COMPOSITE"/><appender-ref ref="OWN"/></root>
</configuration>
