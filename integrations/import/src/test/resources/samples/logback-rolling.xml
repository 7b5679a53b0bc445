<configuration>
  <appender name="WINDOW" class="ch.qos.logback.core.rolling.RollingFileAppender">
    <file>${dir}/window.log</file>
    <append>false</append>
    <rollingPolicy class="ch.qos.logback.core.rolling.FixedWindowRollingPolicy">
      <fileNamePattern>${dir}/old/window.%i.log.zip</fileNamePattern>
      <maxIndex>3</maxIndex>
    </rollingPolicy>
    <triggeringPolicy class="ch.qos.logback.core.rolling.SizeBasedTriggeringPolicy"><MaxFileSize>5 mb</MaxFileSize></triggeringPolicy>
    <encoder><charset>UTF-8</charset><pattern>%m%n</pattern></encoder>
  </appender>
  <appender name="LIVE" class="ch.qos.logback.core.rolling.RollingFileAppender">
    <rollingPolicy class="ch.qos.logback.core.rolling.SizeAndTimeBasedRollingPolicy">
      <FileNamePattern>${dir}/%d{yyyy, aux}/live-%d{yyyy-MM}.%i.log.gz</FileNamePattern>
      <maxFileSize>${size:-1GB}</maxFileSize>
      <maxHistory>3</maxHistory>
      <totalSizeCap>20GB</totalSizeCap>
    </rollingPolicy>
    <encoder><charset>UTF-8</charset><pattern>%m%n</pattern></encoder>
  </appender>
  <appender name="DAILY" class="ch.qos.logback.core.rolling.RollingFileAppender">
    <file>${dir}/daily.log</file>
    <rollingPolicy class="ch.qos.logback.core.rolling.TimeBasedRollingPolicy">
      <fileNamePattern>${dir}/daily.%d{yyyy-MM}.%i.log</fileNamePattern>
      <timeBasedFileNamingAndTriggeringPolicy class="ch.qos.logback.core.rolling.SizeAndTimeBasedFNATP">
        <maxFileSize>100MB</maxFileSize>
      </timeBasedFileNamingAndTriggeringPolicy>
      <totalSizeCap>1GB</totalSizeCap>
    </rollingPolicy>
    <encoder><charset>UTF-8</charset><pattern>%m%n</pattern></encoder>
  </appender>
  <root><appender-ref ref="WINDOW"/><appender-ref ref="LIVE"/><appender-ref ref="DAILY"/></root>
</configuration>
