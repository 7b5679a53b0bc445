<Configuration status="off" strict="true">
  <Appenders>
    <Appender type="Console" name="OUT">
      <Layout type="PatternLayout" charset="UTF-8" pattern="%p %m%n"/>
      <Filters><Filter type="ThresholdFilter" level="warn"/></Filters>
    </Appender>
  </Appenders>
  <Loggers><Root><level>debug</level><AppenderRef ref="OUT"/></Root></Loggers>
</Configuration>
