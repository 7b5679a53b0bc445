package io.flintlog.testing;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.parallel.ResourceLock;

/**
 * Captures the global engine's events during each test, for a parameter of type {@link CapturedLogs}. The sinks still
 * get them. Tests with this annotation never run beside one another.
 *
 * <pre>{@code
 * @CaptureLogs(levels = "info,db=debug")
 * @Test
 * void logsTheOrder(CapturedLogs logs) { ... }
 * }</pre>
 */
@Documented
@Inherited
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.TYPE, ElementType.METHOD})
@ExtendWith(CaptureExtension.class)
@ResourceLock("io.flintlog.Log")
public @interface CaptureLogs {
    /** The levels during the test, as the key {@code level} takes them; if empty, they stay as they are. */
    String levels() default "";
}
