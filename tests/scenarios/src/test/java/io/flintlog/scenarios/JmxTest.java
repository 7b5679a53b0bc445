package io.flintlog.scenarios;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.flintlog.Engine;
import io.flintlog.Flintlog;
import io.flintlog.Log;
import io.flintlog.testsupport.Recording;
import java.io.ByteArrayOutputStream;
import java.lang.management.ManagementFactory;
import javax.management.Attribute;
import javax.management.InvalidAttributeValueException;
import javax.management.MBeanServer;
import javax.management.ObjectName;
import org.junit.jupiter.api.Test;

class JmxTest {
    @Test
    void theGlobalEngineAppearsOnceThereIsAServerAndGoesWithItsClose() throws Exception {
        MBeanServer server = ManagementFactory.getPlatformMBeanServer();
        ObjectName name = new ObjectName("io.flintlog:type=Engine");
        try (Engine engine =
                Flintlog.builder().sink("out", new ByteArrayOutputStream()).init()) {
            await().until(() -> server.isRegistered(name));

            server.setAttribute(name, new Attribute("Levels", "warn,db=debug"));
            server.invoke(
                    name, "setLevel", new Object[] {"web", "OFF"}, new String[] {"java.lang.String", "java.lang.String"
                    });
            assertThatThrownBy(() -> server.setAttribute(name, new Attribute("Levels", "loud")))
                    .isInstanceOf(InvalidAttributeValueException.class)
                    .hasMessageContaining("loud");
            Log.logger("db").debug("shown").fire();
            Log.info("hidden").fire();
            assertThat(engine.flush(Recording.PATIENCE)).isTrue();

            assertThat(server.getAttribute(name, "Levels")).isEqualTo("warn,db=debug,web=off");
            assertThat(server.getAttribute(name, "Fired")).isEqualTo(1L);
            assertThat(server.getAttribute(name, "Sink.out.Written")).isEqualTo(1L);
            assertThat(server.getMBeanInfo(name).getAttributes())
                    .anyMatch(attribute -> attribute.getName().equals("Sink.out.Dropped"));
        }
        assertThat(server.isRegistered(name)).isFalse();
    }

    @Test
    void anIndependentEngineAppearsOnlyWhenAsked() throws Exception {
        ObjectName numbered = new ObjectName("io.flintlog:type=Engine,name=*");
        try (Recording unasked = new Recording();
                Recording asked = new Recording("jmx=true")) {
            assertThat(ManagementFactory.getPlatformMBeanServer().queryNames(numbered, null))
                    .hasSize(1);
        }
    }
}
