package io.flintlog.importer;

import static org.assertj.core.api.Assertions.assertThat;

import io.flintlog.internal.config.Setting;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class PrintingTest {
    private static final String FILE = """
            <configuration>
              <property name="api.token" value="hunter1"/>
              <property name="TOKEN_LOG_DIR" value="logs"/>
              <springProperty name="host" source="logstash.host"/>
              <appender name="F" class="ch.qos.logback.core.FileAppender">
                <file>${TOKEN_LOG_DIR}/${shop.node:-a}.log</file>
                <encoder><pattern>${api.token} ${DB_PASSWORD:-hunter2} %m%n</pattern></encoder>
              </appender>
              <appender name="L" class="net.logstash.logback.appender.LogstashTcpSocketAppender">
                <destination>${host}:5044</destination>
                <filter class="com.acme.Sampler"/>
                <encoder class="net.logstash.logback.encoder.LogstashEncoder">
                  <customFields>{"token": "hunter3", "node": "${shop.node}"}</customFields>
                </encoder>
              </appender>
              <root level="${shop.level:-INFO}"><appender-ref ref="F"/><appender-ref ref="L"/></root>
            </configuration>""";

    @BeforeEach
    void setNode() {
        System.setProperty("shop.node", "node-of-this-machine");
    }

    @AfterEach
    void clearNode() {
        System.clearProperty("shop.node");
    }

    @Test
    void referencesStayAndSecretsBecomeReferences() {
        Importer.Printed printed = Importer.print(Translated.file("logback.xml", FILE), List.of());

        assertThat(printed.text().lines())
                .contains(
                        "level = ${shop.level:-INFO}",
                        "sink.f.path = logs/${shop.node:-a}.log",
                        "sink.f.pattern = ${api.token} ${DB_PASSWORD} %m%n",
                        "sink.l.url = tcp://${logstash.host}:5044",
                        "sink.l.members = {\"token\":\"${token}\",\"node\":\"${shop.node}\"}")
                .anyMatch(line -> line.startsWith("#   logback.xml, line 11: the filter com.acme.Sampler"));
        assertThat(printed.text()).doesNotContain("hunter", "this-machine");
        assertThat(printed.partsWithoutEquivalent()).isEqualTo(1);
    }

    @Test
    void aSecretsDefaultIsLeftOutAndAMisspeltPropertyIsNamed() {
        String file = """
                property.apiKey = ${env:SHOP_K:-hunter4}
                appender.a.type = Console
                appender.a.name = A
                appender.a.layout.type = PatternLayout
                appender.a.layout.pattern = ${apiKey} ${prefx} %m%n
                rootLogger = info, A""";

        assertThat(Importer.print(Translated.file("log4j2.properties", file), List.of())
                        .text())
                .contains("pattern = ${apiKey} $${prefx} %m%n", "line 5: the variable prefx has no value")
                .doesNotContain("hunter");
    }

    @Test
    void theEngineGetsSecretsButDoesNotShowThem() {
        String file = FILE.replace("${host}", "localhost");
        List<Setting> settings = new Importer()
                .translate(List.of(Translated.file("logback.xml", file)), null)
                .settings();

        assertThat(settings.stream().map(Setting::value)).anyMatch(value -> value.startsWith("hunter1 hunter2"));
        assertThat(settings.stream().map(Setting::toString)).noneMatch(shown -> shown.contains("hunter"));
    }
}
