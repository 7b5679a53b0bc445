package io.flintlog.encoders;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.springframework.core.env.Environment;

/** The same comparisons with Spring Boot 3.5 and its Logback 1.5. */
@Tag("slow")
class Boot35FormatsTest extends BootFormatsTest {
    @Override
    void assertSameAsBoot(List<Sample> samples, String format, Environment spring, String... settings)
            throws Exception {
        List<String> all = new ArrayList<>(List.of(settings));
        all.add("logback.version=1.5");
        if (format.equals("ecs")) {
            all.add("service.empty=true");
        }
        Oracle.assertSame(samples, Oracle.older(xml(format), spring), "boot-" + format, all.toArray(String[]::new));
    }
}
