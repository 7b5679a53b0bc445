package io.flintlog.importer;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.flintlog.ConfigException;
import io.flintlog.internal.config.FileContent;
import io.flintlog.internal.config.OldFiles;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.channels.ServerSocketChannel;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BadInputTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "logback.xml | <configuration>;<root>;</configuration> | line 3: The element type \"root\" must be terminated",
                "logback.xml | ;<?xml version='1.0'?>;<project/> | line 3: expected <configuration>",
                "logback.xml | ` ` | line 1: the file is empty",
                "log4j.xml | <log4j:configuration/> | line 1: this is a file of Log4j 1",
                "log4j.properties | # old;log4j.rootLogger=INFO | line 2: this is a file of Log4j 1",
                "log4j2.properties | a=b;appender.f.fileName=C:\\users | line 2: a backslash and a u",
                "app.properties | level=info | line 1: this is no file of Logback or Log4j 2",
                "log4j2.yaml | Configuration:;  a: b;  password: hunter2: x | line 3: mapping values are not allowed",
                "log4j2.yaml | Configuration: &a;  Appenders: *a | line 2: the nesting or the aliases have no end",
                "log4j2.json | {;\"password\": hunter2} | line 2: Unrecognized token",
                "logback.xml | <configuration>;<springProfile name='(a'/></configuration> | line 2: the profile expression"
            })
    void aMalformedFileGivesItsLineAndCause(String name, String lines, String message) {
        assertThatThrownBy(() -> Translated.of(name, lines.replace(';', '\n')))
                .isInstanceOf(ConfigException.class)
                .hasMessageContaining(name + ", " + message)
                .hasMessageNotContaining("hunter2");
    }

    @Test
    void nothingIsFetched() throws IOException {
        try (ServerSocketChannel server = ServerSocketChannel.open()) {
            server.bind(new InetSocketAddress(InetAddress.getAllByName("127.0.0.1")[0], 0))
                    .configureBlocking(false);
            String url = "http://127.0.0.1:" + server.socket().getLocalPort() + "/shared.xml";

            Translated translated = Translated.of(
                    "logback.xml",
                    "<!DOCTYPE configuration SYSTEM '" + url + "'><configuration><include url='" + url
                            + "'/></configuration>");

            assertThat(translated.reports().get(0)).contains("cannot read a http: URL");
            assertThatThrownBy(() -> Run.builder(folder).set("config", url).build())
                    .hasMessageContaining("only paths");
            assertThat(server.accept()).isNull();
        }
    }

    @Test
    void anExternalEntityIsAnErrorAndAnInternalOneIsText() throws IOException {
        Path other = Files.writeString(folder.resolve("other.txt"), "warn");
        String body = "]>\n<configuration><root><level>&e;</level></root></configuration>";

        assertThatThrownBy(() -> Translated.of(
                        "logback.xml", "<!DOCTYPE configuration [<!ENTITY e SYSTEM '" + other.toUri() + "'>" + body))
                .hasMessageContaining("line 2: the entity \"e\" is external");
        assertThat(Translated.of("logback.xml", "<!DOCTYPE configuration [<!ENTITY e 'warn'>" + body)
                        .keys())
                .containsEntry("level", "warn");
    }

    @Test
    void circlesEndInAnError() throws IOException {
        Path file = folder.resolve("logback.xml");
        Files.writeString(file, "<configuration><include file='" + file + "'/></configuration>");

        assertThatThrownBy(() -> Run.builder(file).build()).hasMessageContaining("include each other");
        assertThatThrownBy(() -> Translated.log4j("<Async name='A'><AppenderRef ref='A'/></Async>"))
                .hasMessageContaining("passes events on to itself");
    }

    @Test
    void aFileOfFlintlogsKeysIsNoOldFileWhateverItsName() throws IOException {
        Path file = folder.resolve("from-log4j2.properties");

        for (String keys : List.of("location=off", "format=json\nrootLogger.level=info")) {
            assertThat(OldFiles.isOld(Files.writeString(file, keys).toString())).isFalse();
        }
        assertThat(OldFiles.isOld(Files.writeString(file, "rootLogger=info").toString()))
                .isTrue();
    }

    @Test
    void aDeclaredCodePageIsHonoured() {
        String xml =
                "<?xml version='1.0' encoding='windows-1251'?><configuration><logger name='касса' level='warn'/></configuration>";
        FileContent file = new FileContent("logback.xml", null, xml.getBytes(Charset.forName("windows-1251")));

        assertThat(Importer.print(file, List.of()).text()).contains("level.касса = warn");
    }

    @Test
    void aDamagedFileIsTranslatedOrRejectedWithItsLine() throws Exception {
        Random random = new Random(7);
        List<String> pieces =
                List.of("", "", "${", "}", "%", ":-", "0", "-1", "\\", "(", "$${x:y}", "99999999999", "=", ".");
        for (String name : List.of(
                "logback-routing.xml",
                "logback-rolling.xml",
                "logback-json.xml",
                "logback-janino.xml",
                "log4j2-lookups.xml",
                "log4j2-rolling.xml",
                "log4j2-shop.properties",
                "log4j2-shop.yaml")) {
            String clean = Files.readString(Run.sample(name), UTF_8);
            for (int round = 0; round < Integer.getInteger("rounds", 25); round++) {
                int at = random.nextInt(clean.length() - 4);
                String text = clean.substring(0, at)
                        + pieces.get(random.nextInt(pieces.size()))
                        + clean.substring(at + random.nextInt(4));
                try {
                    assertThat(Translated.of(name, text).keys()).as(text).containsKey("level");
                } catch (ConfigException rejected) {
                    assertThat(rejected).as(text).hasMessageStartingWith(name + ", line ");
                }
            }
        }
    }
}
