<Configuration status="off">
  <Appenders>
    <RollingFile name="sized" fileName="${sys:dir}/sized.log" filePattern="${sys:dir}/$${date:yyyy}/sized-%d{yyyy}-%i.log.gz">
      <PatternLayout charset="UTF-8"/>
      <Policies><OnStartupTriggeringPolicy/><SizeBasedTriggeringPolicy size="1,5 M"/></Policies>
      <DefaultRolloverStrategy max="3" fileIndex="min">
        <Delete basePath="${sys:dir}" maxDepth="2">
          <IfFileName glob="*/sized-*.log.gz"><IfLastModified age="P30D"/></IfFileName>
        </Delete>
      </DefaultRolloverStrategy>
    </RollingFile>
    <RollingRandomAccessFile name="direct" filePattern="${sys:dir}/direct-%d{yyyy-MM}-%i.log">
      <PatternLayout charset="UTF-8"/>
      <TimeBasedTriggeringPolicy modulate="true"/>
      <DirectWriteRolloverStrategy maxFiles="5"/>
    </RollingRandomAccessFile>
  </Appenders>
  <Loggers><Root level="all"><AppenderRef ref="sized"/><AppenderRef ref="direct"/></Root></Loggers>
</Configuration>
