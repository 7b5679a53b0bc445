<configuration>
  <property name="json" value="false"/>
  <appender name="OUT" class="ch.qos.logback.core.ConsoleAppender">
    <encoder>
      <charset>UTF-8</charset>
      <if condition='p("stage").equalsIgnoreCase("STAGING") &amp;&amp; isNull("absent")'>
        <then><pattern>then %m%n</pattern></then>
        <else><pattern>else %m%n</pattern></else>
      </if>
    </encoder>
  </appender>
  <if condition="${json} == true"><then><logger name="shop" level="off"/></then></if>
  <if condition='!"${stage}".startsWith("prod") || property("absent").contains("x")'>
    <then><logger name="shop.db" level="trace"/></then>
  </if>
  <root level="warn">
    <if condition="${console:-true}"><then><appender-ref ref="OUT"/></then></if>
  </root>
</configuration>
