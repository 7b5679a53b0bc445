package io.flintlog.bridges;

import static net.logstash.logback.argument.StructuredArguments.kv;
import static org.assertj.core.api.Assertions.assertThat;

import io.flintlog.testsupport.ClassPath;
import io.flintlog.testsupport.Program;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.slf4j.LoggerFactory;

class LogstashWithoutLogbackTest {
    @TempDir
    Path folder;

    static final class Service {
        public static void main(String[] args) {
            LoggerFactory.getLogger("orders").info("Paid {}", kv("total", 12));
        }
    }

    @Test
    void structuredArgumentsWorkWithNoLogbackAtAll() throws Exception {
        assertThat(ClassPath.ofTests().entries()).noneMatch(jar -> jar.contains("logback-c"));

        Program.Result result = Program.java(folder, Service.class).patient().finish();

        assertThat(result.output()).contains("\"message\":\"Paid total=12\"", "\"total\":12");
        assertThat(result.err()).isEmpty();
    }
}
