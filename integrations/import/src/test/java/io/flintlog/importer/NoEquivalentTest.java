package io.flintlog.importer;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A part with no equivalent is reported once with its line, and its events stay visible. */
class NoEquivalentTest {
    @TempDir
    Path folder;

    private Map<String, String> run(String name, String text) throws Exception {
        return Run.flintlog(Files.writeString(folder.resolve(name), text), folder.resolve("logs"));
    }

    @Test
    void theConsoleShowsTheEventsOfAnOwnAppenderAndNoneTwice() throws Exception {
        Map<String, String> written = run("logback.xml", """
                <configuration>
                  <appender name="DB"
                            class="com.acme.JdbcAppender"><password>hunter2</password></appender>
                  <appender name="UNUSED" class="com.acme.Unused"/>
                  <appender name="OUT" class="ch.qos.logback.core.ConsoleAppender">
                    <filter class="ch.qos.logback.classic.filter.ThresholdFilter"><level>WARN</level></filter>
                    <encoder><pattern>usual %m%n%nopex</pattern></encoder>
                  </appender>
                  <logger name="shop.audit"><appender-ref ref="DB"/></logger>
                  <logger name="shop.db" additivity="false"><appender-ref ref="DB"/></logger>
                  <root level="info"><appender-ref ref="OUT"/></root>
                </configuration>
                """);

        assertThat(written.get(Run.ERR).lines())
                .singleElement()
                .asString()
                .contains("logback.xml, line 2: the appender \"DB\"", "com.acme.JdbcAppender")
                .doesNotContain("hunter2");
        assertThat(written.get(Run.OUT))
                .containsOnlyOnce("shop.audit at INFO")
                .containsOnlyOnce("shop.audit at WARN")
                .containsOnlyOnce("shop.db at ERROR")
                .contains("usual shop.audit at WARN")
                .doesNotContain("other at INFO");
    }

    @Test
    void aPartOfAFileThatIsIncludedByAPointerIsMissedAloud() throws Exception {
        Files.writeString(
                folder.resolve("all.xml"),
                "<Configuration><Appenders><Console name='OUT'/></Appenders></Configuration>");
        Map<String, String> written = run("log4j2.xml", """
      <Configuration xmlns:xi="http://www.w3.org/2001/XInclude">
        <xi:include href="all.xml" xpointer="element(/1/1)"/>
        <Loggers><Root level="info"><AppenderRef ref="OUT"/></Root></Loggers>
      </Configuration>
      """);

        assertThat(written.get(Run.ERR)).contains("line 2", "xpointer");
        assertThat(written.get(Run.OUT)).contains("shop at INFO");
    }

    @Test
    void aRoutingThatNoEventSteersIsItsOneAppender() throws Exception {
        Map<String, String> written = run("log4j2.xml", """
      <Configuration>
        <Appenders>
          <Routing name="BY_NODE"><Routes pattern="$${sys:node:-one}"><Route>
            <Console name="N-${sys:node:-one}"><PatternLayout pattern="routed %m%n"/></Console>
          </Route></Routes></Routing>
        </Appenders>
        <Loggers><Root level="info"><AppenderRef ref="BY_NODE"/></Root></Loggers>
      </Configuration>
      """);

        assertThat(written.getOrDefault(Run.ERR, "")).isEmpty();
        assertThat(written.get(Run.OUT)).contains("routed shop at INFO");
    }

    @Test
    void aSiftingAppenderKeepsItsPattern() throws Exception {
        Map<String, String> written = run("logback.xml", """
                <configuration>
                  <appender name="SIFT" class="ch.qos.logback.classic.sift.SiftingAppender">
                    <discriminator><key>tenant</key></discriminator>
                    <sift><appender name="F-${tenant}" class="ch.qos.logback.core.FileAppender">
                      <file>${dir}/${tenant}.log</file><encoder><pattern>sifted %m%n</pattern></encoder>
                    </appender></sift>
                  </appender>
                  <root><appender-ref ref="SIFT"/></root>
                </configuration>
                """);

        assertThat(written.get(Run.ERR).lines()).singleElement().asString().contains("line 2", "SiftingAppender");
        assertThat(written.get(Run.OUT)).contains("sifted shop at DEBUG");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "mask | [%-6mask(%p){all}]%m%n | [WARN  ]shop at WARN",
                "mask | %p %mask{x}:%n | WARN shop at WARN",
                "msg | %p %msg%n | WARN shop at WARN",
                "tenant | [%tenant] %m%n | [] shop at WARN"
            })
    void anOwnConverterIsLeftOutWithAPlainWordOnSecrets(String word, String pattern, String line) throws Exception {
        Map<String, String> written =
                run("logback.xml", """
                <configuration>
                  <conversionRule conversionWord="WORD" converterClass="com.acme.Converter"/>
                  <appender name="A" class="ch.qos.logback.core.ConsoleAppender"><encoder><pattern>PATTERN</pattern></encoder></appender>
                  <root><appender-ref ref="A"/></root>
                </configuration>
                """.replace("WORD", word).replace("PATTERN", pattern));

        assertThat(written.get(Run.ERR).lines())
                .singleElement()
                .asString()
                .contains("line 2", "com.acme.Converter", "secrets, they are now written unmasked", "redact.keys");
        assertThat(written.get(Run.OUT)).contains("\n" + line);
    }

    @Test
    void log4jsOwnPluginsCostNoEvent() throws Exception {
        Map<String, String> written = run("log4j2.xml", """
                <Configuration>
                  <Appenders>
                    <File name="F" fileName="${acme:folder:-${sys:dir}}/app.log">
                      <MarkerFilter marker="AUDIT"/>
                      <PatternLayout pattern="%p %shroud{%m}{all} ${jndi:java:comp/env/app:-none}%n"/>
                    </File>
                    <Rewrite name="R"><AppenderRef ref="F"/></Rewrite>
                  </Appenders>
                  <Loggers><Root level="warn"><AppenderRef ref="R"/></Root></Loggers>
                </Configuration>
                """);

        assertThat(written.get(Run.ERR).lines()).hasSize(5);
        assertThat(written.get(Run.ERR))
                .contains(
                        "line 3: the lookup \"acme\"",
                        "line 4: the filter MarkerFilter",
                        "line 5: the conversion word %shroud",
                        "line 5: the lookup \"jndi\" is never made",
                        "line 7: the appender type Rewrite");
        assertThat(written.get("app.log")).containsPattern("WARN shop at WARN .* none");
        assertThat(written.get(Run.OUT)).isEmpty();
    }

    @Test
    void routingFollowsTheRouteOfAnEventWithNoContextAndAGlobalFilterChangesNoLevel() throws Exception {
        Map<String, String> written = run("log4j2.xml", """
                <Configuration>
                  <MarkerFilter marker="AUDIT" onMatch="ACCEPT" onMismatch="NEUTRAL"/>
                  <Appenders>
                    <File name="F" fileName="${sys:dir}/app.log"/>
                    <Routing name="R">
                      <Routes pattern="$${ctx:tenant}">
                        <Route><File name="T" fileName="${sys:dir}/${ctx:tenant}.log"/></Route>
                        <Route key="${ctx:tenant}" ref="F"/>
                      </Routes>
                    </Routing>
                  </Appenders>
                  <Loggers><Root level="warn"><AppenderRef ref="R"/></Root></Loggers>
                </Configuration>
                """);

        assertThat(written.get(Run.ERR)).contains("line 2: the filter MarkerFilter", "line 5: Routing");
        assertThat(written.get("app.log")).contains("shop at WARN").doesNotContain("at INFO");
    }

    @Test
    void eventsReachTheConsoleWhenTheirAppendersCouldNotBeRead() throws Exception {
        Map<String, String> written = run("logback.xml", """
                <configuration>
                  <include resource="com/acme/logging.xml"/>
                  <if condition='com.acme.Stage.isLive()'><then><root><appender-ref ref="A"/></root></then></if>
                </configuration>
                """);

        assertThat(written.get(Run.ERR)).contains("line 2: com/acme/logging.xml is not on", "line 3: the condition");
        assertThat(written.get(Run.OUT)).containsOnlyOnce("shop at INFO");
    }

    @Test
    void aFileWithNoAppenderWritesNothingAndSaysSo() throws Exception {
        Map<String, String> written = run("logback.xml", "<configuration><root level='info'/></configuration>");

        assertThat(written.get(Run.OUT)).isEmpty();
        assertThat(written.get(Run.ERR)).contains("nothing is logged");
    }

    @Test
    void unknownSettingsAndBadValuesAreNamed() {
        Translated translated = Translated.log4j("""
                <RollingFile name="A" fileName="a.log" filePattern="a.%i.log" filePermissions="rw-------">
                  <SizeBasedTriggeringPolicy size="large"/>
                </RollingFile>""");

        assertThat(translated.reports())
                .satisfiesExactly(
                        report -> assertThat(report).contains("line 2: size \"large\" is not a size"),
                        report -> assertThat(report).contains("line 1: \"filePermissions\" in \"RollingFile\""));
        assertThat(translated.sink()).contains("rotate.size=10MB");
    }
}
