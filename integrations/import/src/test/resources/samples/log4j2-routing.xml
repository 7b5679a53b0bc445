<?xml version="1.0" encoding="UTF-8"?>
<Configuration xmlns="https://logging.apache.org/xml/ns" status="off">
  <ThresholdFilter level="error" onMatch="ACCEPT" onMismatch="NEUTRAL"/>
  <appenders>
    <console name="out">
      <PatternLayout charset="UTF-8" disableAnsi="true" pattern=" %highlight{%-5p}{INFO=blue} %c{1} %m%n">
        <Replace regex="pin=\d{4}|stock" replacement="****"/>
      </PatternLayout>
    </console>
    <Console name="audit"><PatternLayout charset="UTF-8" alwaysWriteExceptions="false" pattern="audit %m; "/></Console>
    <Console name="err" target="SYSTEM_ERR">
      <LevelRangeFilter minLevel="WARN" maxLevel="INFO" onMatch="ACCEPT"/>
      <PatternLayout charset="UTF-8"/>
    </Console>
    <File name="db" fileName="${sys:dir}/db.log" append="false">
      <Filters>
        <ThresholdFilter level="warn" onMatch="DENY" onMismatch="NEUTRAL"/>
        <ThresholdFilter level="debug"/>
      </Filters>
      <PatternLayout header="The database%n"><charset>ISO-8859-1</charset><Pattern>%p %m%n</Pattern></PatternLayout>
    </File>
    <Async name="async"><AppenderRef ref="db"/></Async>
    <Null name="nowhere"/>
  </appenders>
  <loggers>
    <Logger name="shop" level="debug"><appender-ref ref="out" level="warn"/></Logger>
    <Logger name="shop.db" level="trace" additivity="false"><AppenderRef ref="async"/></Logger>
    <Logger name="shop.db.Pool"><LevelMatchFilter level="debug" onMatch="DENY" onMismatch="NEUTRAL"/></Logger>
    <Logger name="shop.audit"><AppenderRef ref="audit"/></Logger>
    <Logger name="mail$Retry" level="info" additivity="false"><AppenderRef ref="audit"/></Logger>
    <Logger name="mail$Task" level="warn"/>
    <Logger name="mail" level="warn" additivity="false"><AppenderRef ref="audit"/></Logger>
    <Logger name="shopping" level="off"/>
    <Logger name="my jobs" additivity="false"><AppenderRef ref="nowhere"/></Logger>
    <Root level="info"><AppenderRef ref="out"/><AppenderRef ref="err"/></Root>
  </loggers>
</Configuration>
