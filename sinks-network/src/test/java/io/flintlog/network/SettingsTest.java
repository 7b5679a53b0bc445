package io.flintlog.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.flintlog.ConfigException;
import io.flintlog.testsupport.Program;
import java.io.File;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SettingsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            otlp          | url=127.0.0.1:1                                          | url         | http:// or https://
            otlp          | url=ftp://127.0.0.1:1                                    | url         | the scheme http or https
            otlp          | url=http://me:s3cret@127.0.0.1:99999                     | url         | a port from 1 to 65535
            otlp          | url=http://me:s3c/ret@127.0.0.1:1                        | url         | expected a URL
            otlp          | url=http://127.0.0.1:1/a{b}                              | url         | not a valid URL
            otlp          | url=http://127.0.0.1:1 protocol=thrift                   | protocol    | http/protobuf, http/json, grpc
            otlp          | url=http://127.0.0.1:1 headers=Authorization:s3cret      | headers     | header 1 is not name=value
            otlp          | url=http://127.0.0.1:1 headers=a=s3cret%0Ab              | headers     | printable ASCII
            otlp          | url=http://127.0.0.1:1 headers=Host=s3cret               | headers     | cannot be set
            otlp          | url=http://127.0.0.1:1 tls.ca=pom.xml                    | tls.ca      | does not use TLS
            otlp          | url=https://127.0.0.1:1 tls.ca=pom.xml                   | tls.ca      | no PEM certificate
            otlp          | url=https://127.0.0.1:1 tls.cert=absent.pem              | tls.cert    | a readable PEM file
            otlp          | url=http://127.0.0.1:1 spool.size=1KB                    | spool.size  | from 64KB
            syslog        | enabled=true                                             | url         | expected a URL
            syslog        | url=udp://127.0.0.1:1 protocol=tcp                       | protocol    | the url says udp
            syslog        | url=udp://127.0.0.1:1 framing=newline                    | framing     | only tcp
            syslog        | url=udp://127.0.0.1:1 format=yaml                        | format      | no such format
            gelf          | url=tcp://127.0.0.1:1 compression=gzip                   | compression | one of none
            tcp           | url=tcp://127.0.0.1                                      | url         | a port
            elasticsearch | url=http://127.0.0.1:1 index=My/Logs                     | index       | lower-case
            kafka         | url=kafka://127.0.0.1                                    | url         | host:9092
            kafka         | url=127.0.0.1:1 producer.linger.ms=soon                  | producer.linger.ms | Not a number
            """)
    void aBadSettingFailsTheStartWithKeyAndCause(String type, String keys, String key, String cause) {
        assertThatThrownBy(() -> Sending.engine(type, keys.split(" ", -1)).close())
                .isInstanceOf(ConfigException.class)
                .hasMessageStartingWith("sink.net." + key)
                .hasMessageContaining(cause)
                .hasMessageNotContainingAny("s3c");
    }

    @ParameterizedTest
    @CsvSource({"kafka, protocol=, org.apache.kafka:kafka-clients", "otlp, protocol=grpc, io.grpc:grpc-netty-shaded"})
    void namesAnOptionalLibraryThatIsMissing(String type, String key, String artifact, @TempDir Path folder)
            throws Exception {
        String classPath = Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1))
                .filter(entry -> !entry.matches(".*(grpc|kafka).*\\.jar"))
                .collect(Collectors.joining(File.pathSeparator));

        Program.Result result = Program.command(
                        folder,
                        Program.javaExecutable(),
                        "-cp",
                        classPath,
                        "-Dflintlog.sink." + type + ".url=127.0.0.1:1",
                        "-Dflintlog.sink." + type + "." + key,
                        Sending.Application.class.getName(),
                        "0",
                        "1")
                .finish();

        assertThat(result.err()).contains("needs the artifact " + artifact).hasLineCount(1);
    }
}
