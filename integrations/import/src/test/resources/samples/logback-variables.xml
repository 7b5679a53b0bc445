<configuration>
  <contextName>shop</contextName>
  <property file="${samples}/variables.properties"/>
  <variable name="prefix" value=" ${absent:-${also.absent:-[%level{}]}} "/>
  <property name="escapes" value="\(a\)\tb"/>
  <property name="twice" value="first"/>
  <property name="early" value="${twice}"/>
  <property scope="context" name="region" value="eu"/>
  <timestamp key="year" datePattern="yyyy"/>
  <define name="hasVariables" class="ch.qos.logback.core.property.FileExistsPropertyDefiner">
    <path>${samples}/variables.properties</path>
  </define>
  <include optional="true" file="${samples}/absent.xml"/>
  <include optional="true" resource="absent.xml"/>
  <include resource="samples/included.xml"/>

  <appender name="FILE" class="ch.qos.logback.core.FileAppender">
    <file>${dir}/${file.name}-${year}.log</file>
    <encoder>
      <charset>UTF-8</charset>
      <pattern>${prefix} ${escapes} ${early} ${twice} ${late} ${hasVariables} ${stage} ${${which}} %cn %property{region} %m%n</pattern>
    </encoder>
  </appender>
  <property name="twice" value="second"/>
  <property name="late" value="defined below"/>

  <condition class="ch.qos.logback.core.boolex.ExpressionPropertyCondition">
    <expression>propertyContains("stage", "tag") &amp;&amp; !(isDefined("absent") || propertyEquals("region", "us"))</expression>
  </condition>
  <if>
    <then><logger name="shop.db" level="${db.level:-trace}"/></then>
    <else><logger name="shop.db" level="off"/></else>
  </if>
  <condition class="ch.qos.logback.core.boolex.PropertyEqualityCondition"><key>stage</key><value>production</value></condition>
  <if>
    <then><root level="ERROR"/></then>
    <else><root level="${root.level}"><appender-ref ref="FILE"/><appender-ref ref="INCLUDED"/></root></else>
  </if>
</configuration>
