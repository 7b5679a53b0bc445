package io.flintlog.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ImportCommandTest {
    private final StringWriter out = new StringWriter();
    private final StringWriter err = new StringWriter();

    @TempDir
    Path folder;

    private int run(String... arguments) {
        return Main.run(new PrintWriter(out, true), new PrintWriter(err, true), arguments);
    }

    private String write(String name, String text) throws Exception {
        return Files.writeString(folder.resolve(name), text).toString();
    }

    @Test
    void printsTheKeysForAProfileWithIncludesFromBootAndFromBesideTheFile() throws Exception {
        write("levels.xml", "<included><logger name='shop' level='${SHOP_LEVEL:-debug}'/></included>");
        String file = write("logback-spring.xml", """
                <configuration>
                  <include resource="org/springframework/boot/logging/logback/base.xml"/>
                  <springProfile name="prod"><include resource="levels.xml"/></springProfile>
                  <turboFilter class="com.acme.Turbo"/>
                </configuration>""");

        assertThat(run("import", file, "--profile", "prod")).isZero();

        assertThat(out.toString())
                .contains("\nlevel.shop = ${SHOP_LEVEL:-debug}\n", "\nsink.file.path = ${LOG_FILE:-")
                .containsPattern("\n#.*logback-spring.xml, line 4: .*com.acme.Turbo");
        assertThat(err.toString()).contains("parts with no equivalent: 1");
    }

    @Test
    void aMalformedFileGivesItsLineAndAMissingOneItsName() throws Exception {
        assertThat(run("import", write("logback.xml", "<configuration>\n<root")))
                .isEqualTo(2);
        assertThat(run("import", folder.resolve("absent.xml").toString())).isEqualTo(1);

        assertThat(err.toString()).contains("logback.xml, line 2: ", "absent.xml");
        assertThat(out.toString()).isEmpty();
    }

    @Test
    void checkShowsTheLineThatEachValueComesFrom() throws Exception {
        String file = write("log4j2.yaml", "Configuration:\n  Loggers:\n    Logger: {name: shop, level: trace}\n");

        assertThat(run("check", "--config", file)).isZero();

        assertThat(out.toString()).containsPattern("level.shop = trace +\\(.*log4j2.yaml, line 3\\)");
    }
}
