<included>
  <appender name="INCLUDED" class="ch.qos.logback.core.ConsoleAppender">
    <encoder><charset>UTF-8</charset><pattern>${region} %m%n</pattern></encoder>
  </appender>
</included>
