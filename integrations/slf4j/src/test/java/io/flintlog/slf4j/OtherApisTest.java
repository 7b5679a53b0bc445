package io.flintlog.slf4j;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.flintlog.testsupport.ClassPath;
import io.flintlog.testsupport.Program;
import io.flintlog.testsupport.StrictJson;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.slf4j.LoggerFactory;

/** Logging APIs that choose their own backend by what they find on the class path. */
class OtherApisTest {
    private static final ClassPath TESTS = ClassPath.ofTests();

    @TempDir
    Path folder;

    static final class ByJboss {
        public static void main(String[] args) {
            org.jboss.logging.Logger log = org.jboss.logging.Logger.getLogger("orm");
            org.jboss.logging.MDC.put("tenant", "north");
            log.debug("Hidden");
            log.warnf("Slow query: %d ms", 250);
        }
    }

    private Program.Result assertJbossArrives(ClassPath classPath) throws Exception {
        Program.Result result = classPath.java(folder, ByJboss.class).patient().finish();
        List<JsonNode> events = StrictJson.parseLines(result.output());

        assertThat(events).hasSize(1);
        assertThat(events.get(0).toString())
                .contains("Slow query: 250 ms", "\"tenant\":\"north\"", "OtherApisTest.java");
        return result;
    }

    @Test
    void jbossLoggingArrivesBesideLog4j1WhichIsReported() throws Exception {
        assertThat(assertJbossArrives(
                                TESTS.without("/log4j-api-", "/log4j-to-slf4j-").with("reload4j-1.2.27"))
                        .err()
                        .lines())
                .singleElement()
                .asString()
                .contains("replace reload4j-1.2.27.jar with org.slf4j:log4j-over-slf4j");
    }

    @Test
    @Tag("slow")
    void anOldJbossLoggingArrivesThroughSlf4j17() throws Exception {
        assertThat(assertJbossArrives(TESTS.without("/log4j-api-", "/log4j-to-slf4j-", "/jboss-logging-", "/slf4j-api-")
                                .with("jboss-logging-3.4.1.Final", "slf4j-api-1.7.36"))
                        .err())
                .isEmpty();
    }

    @Test
    @Tag("slow")
    void jbossLoggingArrivesBesideALog4j2ApiWithNoBackendWhichIsReported() throws Exception {
        assertThat(assertJbossArrives(TESTS.without("/log4j-to-slf4j-")).err().lines())
                .singleElement()
                .asString()
                .contains("add org.apache.logging.log4j:log4j-to-slf4j in the version of log4j-api-");
    }

    static final class ByLog4j1 {
        public static void main(String[] args) throws Exception {
            Class<?> api = Class.forName("org.apache.log4j.Logger");
            api.getMethod("info", Object.class)
                    .invoke(api.getMethod("getLogger", String.class).invoke(null, "legacy"), "Old API");
        }
    }

    @Test
    @Tag("slow")
    void theLog4j1BridgeThatIsRecommendedWorksAndIsNotReported() throws Exception {
        Program.Result result = TESTS.with("log4j-over-slf4j-2.0.20", "reload4j-1.2.27")
                .java(folder, ByLog4j1.class)
                .patient()
                .finish();

        assertThat(StrictJson.parse(result.output()).get("message").asText()).isEqualTo("Old API");
        assertThat(result.err()).isEmpty();
    }

    static final class BySlf4j {
        public static void main(String[] args) {
            LoggerFactory.getLogger("app").info("Chosen");
        }
    }

    @Test
    @Tag("slow")
    void aSecondProviderIsNamedAndAPropertyChoosesFlintlog() throws Exception {
        ClassPath both = TESTS.with("logback-classic-1.5.34");

        assertThat(both.java(folder, BySlf4j.class).finish().err())
                .contains("multiple SLF4J providers", "Actual provider is of type [ch.qos.logback");
        String output = both.java(folder, BySlf4j.class, "-Dslf4j.provider=" + FlintlogServiceProvider.class.getName())
                .patient()
                .finish()
                .output();
        assertThat(StrictJson.parse(output).get("message").asText()).isEqualTo("Chosen");
    }
}
