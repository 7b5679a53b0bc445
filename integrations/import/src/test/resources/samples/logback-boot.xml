<configuration>
  <property name="LOG_FILE" value="${dir}/spring.log"/>
  <property name="PID" value="42"/>
  <property name="CONSOLE_LOG_CHARSET" value="UTF-8"/>
  <property name="LOG_EXCEPTION_CONVERSION_WORD" value="%wex"/>
  <property scope="context" name="APPLICATION_NAME" value="shop"/>
  <include resource="org/springframework/boot/logging/logback/base.xml"/>
  <logger name="shop.db" level="debug"/>
</configuration>
