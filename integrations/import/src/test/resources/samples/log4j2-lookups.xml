<Configuration status="off">
  <Properties>
    <Property name="line">${prefix} $${ctx:user:-nobody} %m%n</Property>
    <Property name="prefix" value="${env:FLINTLOG_TEST_ABSENT:-${sys:stage}} ${upper:eu} ${sys:zone}"/>
    <Property name="zone">west</Property>
    <SystemPropertyArbiter propertyName="stage" propertyValue="staging">
      <Property name="level">debug</Property>
    </SystemPropertyArbiter>
  </Properties>
  <Appenders>
    <Select>
      <SystemPropertyArbiter propertyName="absent"><Null name="out"/></SystemPropertyArbiter>
      <DefaultArbiter><Console name="out"><PatternLayout charset="UTF-8" pattern="${line}"/></Console></DefaultArbiter>
    </Select>
    <File name="file" fileName="${sys:dir}/${sys:name:-shop}-${date:yyyy}.log">
      <ClassArbiter className="java.lang.String">
        <PatternLayout charset="UTF-8" pattern="$${event:Level} $${sys:stage} $${ctx:user:-nobody} ${ctx:user} %m%n"/>
      </ClassArbiter>
    </File>
  </Appenders>
  <Loggers>
    <Logger name="shop.db" level="${sys:db.level:-${level}}"/>
    <Root level="warn"><AppenderRef ref="out"/><AppenderRef ref="file"/></Root>
  </Loggers>
</Configuration>
