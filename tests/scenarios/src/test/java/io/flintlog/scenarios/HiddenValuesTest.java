package io.flintlog.scenarios;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JacksonAnnotationsInside;
import com.fasterxml.jackson.annotation.JsonFilter;
import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonIgnoreType;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonValue;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.annotation.JsonSerialize;
import io.flintlog.Loggable;
import io.flintlog.testsupport.Recording;
import io.flintlog.testsupport.StandardError;
import java.io.IOException;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Each class here shows the secret in its toString(), which no failure and no wrapper may lead to. */
class HiddenValuesTest {
    private static final String SECRET = "hunter2";

    private final StandardError err = new StandardError();
    private final Recording out = new Recording("redact.keys=password");

    @AfterEach
    void close() {
        out.close();
        err.close();
    }

    private String logged(Object value) {
        out.log().info("m").with("v", value).fire();
        return out.events().get(out.events().size() - 1).get("v").toString();
    }

    abstract static class Telling {
        @Override
        public String toString() {
            return SECRET;
        }
    }

    public record Plain(String name, @JsonIgnore String pin) {}

    public record Login(String password) {}

    @JsonFilter("unknown")
    public record Filtered(String pin) {}

    public static final class Conflicting extends Telling {
        @JsonProperty("a")
        public int first() {
            return 1;
        }

        @JsonProperty("a")
        public int second() {
            return 2;
        }
    }

    public static final class Quoting extends JsonSerializer<Object> {
        @Override
        public void serialize(Object value, JsonGenerator out, SerializerProvider provider) {
            throw new IllegalArgumentException("cannot mask " + value);
        }
    }

    public static final class Unlinked extends JsonSerializer<Object> {
        @Override
        public void serialize(Object value, JsonGenerator out, SerializerProvider provider) throws IOException {
            out.writeStartObject();
            throw new NoSuchMethodError("mask");
        }
    }

    public static final class Asserting extends JsonSerializer<Object> {
        @Override
        public void serialize(Object value, JsonGenerator out, SerializerProvider provider) {
            throw new AssertionError(value);
        }
    }

    public static final class Silent extends JsonSerializer<Object> {
        @Override
        public void serialize(Object value, JsonGenerator out, SerializerProvider provider) {}
    }

    public static final class Stars extends JsonSerializer<Object> {
        @Override
        public void serialize(Object value, JsonGenerator out, SerializerProvider provider) throws IOException {
            out.writeString("***");
        }
    }

    @JsonSerialize(using = Quoting.class)
    public record Throws(String pin) {}

    @JsonSerialize(using = Unlinked.class)
    public record CannotLink(String pin) {}

    @JsonSerialize(using = Asserting.class)
    public record ThrowsAnError(String pin) {}

    @JsonSerialize(using = Silent.class)
    public record WritesNothing(String pin) {}

    public record BadProperty(
            @JsonSerialize(using = Quoting.class) String pin) {}

    public record BadKeys(
            @JsonSerialize(keyUsing = Quoting.class) Map<String, Integer> pins) {}

    public record BadValue(String pin) {
        @JsonValue
        String masked() {
            return pin.substring(Integer.parseInt(pin));
        }
    }

    public static final class PrivateOnly extends Telling {
        @JsonIgnore
        String pin = SECRET;
    }

    @JsonIgnoreProperties("pin")
    public record IgnoredByName(String pin) {}

    public record WriteOnly(
            @JsonProperty(access = JsonProperty.Access.WRITE_ONLY)
            String pin) {}

    @Retention(RetentionPolicy.RUNTIME)
    @JacksonAnnotationsInside
    @JsonIgnore
    @interface Sensitive {}

    public static final class Bundled extends Telling {
        @Sensitive
        String pin = SECRET;
    }

    @JsonIgnoreType
    public static final class Pin extends Telling {}

    public record OnlyAnIgnoredType(Pin pin) {}

    @JsonIgnoreProperties("pin")
    public static final class Attributes extends HashMap<String, String> {
        private static final long serialVersionUID = 1L;

        Attributes() {
            put("pin", SECRET);
        }
    }

    public record Holder(Object held) {}

    private static final class Items extends Telling implements Iterable<Object> {
        private final Object item;

        Items(Object item) {
            this.item = item;
        }

        @Override
        public Iterator<Object> iterator() {
            return List.of(item).iterator();
        }
    }

    private static final List<UnaryOperator<Object>> WRAPPERS = List.of(
            value -> value,
            Holder::new,
            Items::new,
            Optional::of,
            AtomicReference::new,
            List::of,
            value -> new Object[] {value},
            value -> new AtomicReferenceArray<>(new Object[] {value}),
            value -> Map.of("k", value),
            value -> Map.of(value, 1),
            value -> Map.entry("k", value),
            value -> Map.entry(value, 1),
            value -> (Loggable) fields -> fields.with("k", value));

    @Test
    void noFailureInAnyTwoWrappersShowsAHiddenValue() {
        List<Object> beans = List.of(
                new Plain("ann", SECRET),
                new Login(SECRET),
                new Filtered(SECRET),
                new Conflicting(),
                new Throws(SECRET),
                new CannotLink(SECRET),
                new ThrowsAnError(SECRET),
                new WritesNothing(SECRET),
                new BadProperty(SECRET),
                new BadKeys(Map.of(SECRET, 1)),
                new BadValue(SECRET),
                new PrivateOnly(),
                new IgnoredByName(SECRET),
                new WriteOnly(SECRET),
                new Bundled(),
                new OnlyAnIgnoredType(new Pin()),
                new Attributes());
        for (Object bean : beans) {
            for (int i = 0; i < WRAPPERS.size() * WRAPPERS.size(); i++) {
                Object inner = WRAPPERS.get(i % WRAPPERS.size()).apply(bean);
                out.log()
                        .info(bean.getClass().getSimpleName() + " " + i)
                        .with("v", WRAPPERS.get(i / WRAPPERS.size()).apply(inner))
                        .fire();
            }
        }

        assertThat(out.text().lines().filter(line -> line.contains(SECRET)).limit(12))
                .isEmpty();
        assertThat(out.events()).hasSize(beans.size() * WRAPPERS.size() * WRAPPERS.size());
        assertThat(err.text()).doesNotContain(SECRET);
    }

    @JsonFilter("unknown")
    public record Reported(String pin) {}

    @Test
    void aBeanThatJacksonCannotWriteIsAPlaceholderAndIsReportedOnce() {
        for (int i = 0; i < 3; i++) {
            assertThat(logged(new Reported(SECRET))).startsWith("\"[unreadable " + Reported.class.getName());
        }

        assertThat(err.lines()).singleElement().asString().contains(Reported.class.getName(), "PropertyFilter");
    }

    public record Pair(
            @JsonIgnoreProperties("name") Optional<Plain> ignoring,
            @JsonSerialize(contentUsing = Stars.class) Optional<String> masking) {}

    @Test
    void thePropertysAnnotationsReachIntoAnOptional() {
        assertThat(logged(new Pair(Optional.of(new Plain(SECRET, SECRET)), Optional.of(SECRET))))
                .isEqualTo("{\"ignoring\":{},\"masking\":\"***\"}");
    }

    public record Point(int x) {}

    @Test
    void whatIsNotHiddenStillShows() {
        assertThat(logged(new PrivateOnly())).isEqualTo("{}");
        assertThat(logged(new AtomicReference<>(new Plain("ann", SECRET)))).isEqualTo("{\"name\":\"ann\"}");
        assertThat(logged(Map.of(new Plain("ann", SECRET), 1))).isEqualTo("{\"{name=ann}\":1}");
        assertThat(logged(Map.of(new Point(1), 2))).isEqualTo("{\"Point[x=1]\":2}");
        assertThat(logged(new Holder(Map.of(new Point(1), 2)))).isEqualTo("{\"held\":{\"Point[x=1]\":2}}");
    }
}
