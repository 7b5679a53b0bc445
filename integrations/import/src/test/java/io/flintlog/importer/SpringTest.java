package io.flintlog.importer;

import static org.assertj.core.api.Assertions.assertThat;

import io.flintlog.importer.logback.BootIncludesAccess;
import io.flintlog.internal.config.HostEnvironment;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.core.env.Profiles;

class SpringTest {
    private static final HostEnvironment HOST = new HostEnvironment() {
        @Override
        public String property(String name) {
            return Map.of("shop.level", "warn", "spring.output.ansi.enabled", "always")
                    .get(name);
        }

        @Override
        public String variable(String name) {
            return name.equals("LOG_FILE") ? "shop.log" : null;
        }

        @Override
        public boolean acceptsProfiles(String expression) {
            return Profiles.of(expression).matches("prod"::equals);
        }
    };

    @Test
    void logbackAsksTheHost() {
        Translated translated = Translated.of("logback-spring.xml", """
                <configuration>
                  <springProperty name="level" source="shop.level" defaultValue="info"/>
                  <springProperty name="absent" source="shop.absent"/>
                  <include resource="org/springframework/boot/logging/logback/base.xml"/>
                  <springProfile name="dev, prod &amp; !eu"><logger name="a" level="${level}"/></springProfile>
                  <springProfile name="!prod"><logger name="b" level="off"/></springProfile>
                  <logger name="c" level="${absent:-error}"/>
                </configuration>""", HOST);

        assertThat(translated.reports()).isEmpty();
        assertThat(translated.keys())
                .containsEntry("level.a", "warn")
                .doesNotContainKey("level.b")
                .containsEntry("level.c", "error")
                .containsEntry("sink.file.path", "shop.log")
                .containsEntry("sink.console.color", "always");
    }

    @Test
    void log4jAsksTheHost() {
        Translated translated = Translated.of("log4j2-spring.xml", """
                <Configuration>
                  <Appenders><File name="A" fileName="${sys:LOG_FILE}"/></Appenders>
                  <Loggers>
                    <SpringProfile name="prod"><Root level="${spring:shop.level}"><AppenderRef ref="A"/></Root></SpringProfile>
                    <SpringProfile name="dev"><Root level="trace"/></SpringProfile>
                  </Loggers>
                </Configuration>""", HOST);

        assertThat(translated.keys()).containsEntry("level", "warn").containsEntry("sink.a.path", "shop.log");
    }

    @ParameterizedTest
    @ValueSource(strings = {"prod", "!prod", "dev | eu", "prod & !eu", "!(dev | us) & prod", "(a | prod) & (b | eu)"})
    void withoutSpringAProfileExpressionMeansTheSame(String expression) {
        List<String> active = List.of("prod", "eu");
        String file = "<configuration><springProfile name='" + expression.replace("&", "&amp;")
                + "'><logger name='a' level='off'/></springProfile></configuration>";

        assertThat(Importer.print(Translated.file("logback.xml", file), active)
                        .text()
                        .contains("level.a = off"))
                .isEqualTo(Profiles.of(expression).matches(active::contains));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "base",
                "console-appender",
                "file-appender",
                "structured-console-appender",
                "structured-file-appender"
            })
    void withoutBootsJarItsIncludesMeanTheSame(String name) {
        assertThat(keysOf(name, true)).isNotEmpty().containsExactlyInAnyOrderElementsOf(keysOf(name, false));
    }

    private static List<String> keysOf(String name, boolean builtIn) {
        StringBuilder file = new StringBuilder("<configuration><property name='LOG_FILE' value='a.log'/>")
                .append("<property name='CONSOLE_LOG_STRUCTURED_FORMAT' value='ecs'/>")
                .append("<property name='FILE_LOG_STRUCTURED_FORMAT' value='gelf'/>");
        for (String part : List.of("defaults", name)) {
            String resource = "org/springframework/boot/logging/logback/" + part + ".xml";
            file.append(builtIn ? BootIncludesAccess.bodyOf(resource) : "<include resource='" + resource + "'/>");
        }
        file.append("<root><appender-ref ref='" + (name.contains("file") ? "FILE" : "CONSOLE")
                + "'/></root></configuration>");
        return Importer.print(Translated.file("logback.xml", file.toString()), List.of())
                .text()
                .lines()
                .filter(line -> !line.startsWith("#"))
                .toList();
    }
}
