package io.flintlog.libraries;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.databind.JsonNode;
import io.flintlog.Flintlog;
import io.flintlog.Log;
import io.flintlog.testsupport.Recording;
import io.flintlog.testsupport.StrictJson;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hibernate.Hibernate;
import org.hibernate.Session;
import org.hibernate.SessionFactory;
import org.hibernate.cfg.Configuration;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.slf4j.LoggerFactory;

/** Every test ends with the check that logging ran no query. */
@Tag("slow")
class HibernateTest {
    private static final ByteArrayOutputStream GLOBAL = new ByteArrayOutputStream();
    private static SessionFactory database;

    private Session session;
    private Invoice invoice;

    @Entity(name = "Customer")
    public static class Customer {
        @Id
        long id = 1;

        String name = "ann";
        String pin = "hunter2";

        public String getName() {
            return name;
        }

        public String getPin() {
            return pin;
        }

        @Override
        public String toString() {
            return "Customer " + name;
        }
    }

    @Entity(name = "Invoice")
    public static class Invoice {
        @Id
        long id = 2;

        @ManyToOne(fetch = FetchType.LAZY)
        Customer customer;

        @ElementCollection
        List<String> items = new ArrayList<>(List.of("tea"));

        @ElementCollection
        Map<String, String> notes = new HashMap<>(Map.of("k", "v"));

        public long getId() {
            return id;
        }

        @JsonIgnoreProperties("pin")
        public Customer getCustomer() {
            return customer;
        }

        public List<String> getItems() {
            return List.copyOf(items);
        }

        public Map<String, String> getNotes() {
            return notes;
        }

        public int getItemCount() {
            return items.size();
        }

        @Override
        public String toString() {
            return "Invoice " + id;
        }
    }

    public record View(Object shown) {}

    /** Jackson 3 reads this one. */
    @tools.jackson.databind.annotation.JsonSerialize
    public record ViewFor3(Object shown) {}

    @BeforeAll
    static void start() {
        Flintlog.builder().set("level", "off,app=info").sink("out", GLOBAL).init();
        database = new Configuration()
                .addAnnotatedClass(Customer.class)
                .addAnnotatedClass(Invoice.class)
                .setProperty("hibernate.connection.url", "jdbc:h2:mem:shop")
                .setProperty("hibernate.hbm2ddl.auto", "create")
                .setProperty("hibernate.generate_statistics", "true")
                .buildSessionFactory();
        database.inTransaction(session -> {
            Invoice invoice = new Invoice();
            invoice.customer = new Customer();
            session.persist(invoice.customer);
            session.persist(invoice);
        });
    }

    @AfterAll
    static void stop() {
        database.close();
        Flintlog.shutdown();
    }

    @BeforeEach
    void load() {
        session = database.openSession();
        invoice = session.find(Invoice.class, 2L);
        database.getStatistics().clear();
        GLOBAL.reset();
    }

    @AfterEach
    void noQueryWasRun() {
        session.close();
        assertThat(database.getStatistics().getPrepareStatementCount()).isZero();
    }

    private List<Object> lazyValues() {
        return List.of(
                invoice.customer,
                invoice.items,
                invoice.notes,
                Collections.unmodifiableList(invoice.items),
                Collections.unmodifiableMap(Collections.synchronizedMap(invoice.notes)));
    }

    private static JsonNode logged(Object value, String... settings) {
        try (Recording out = new Recording(settings)) {
            out.log().info("m").with("v", value).fire();
            return out.only().get("v");
        }
    }

    @Test
    void anEntityShowsWhatIsLoaded() {
        JsonNode expected = StrictJson.parse("""
                {"id":2,"customer":"[not loaded]","items":"[not loaded]","notes":"[not loaded]",
                 "itemCount":"[not read: it might load lazy data]"}""");

        assertThat(logged(invoice)).isEqualTo(expected);
        assertThat(logged(new ViewFor3(invoice)).get("shown")).isEqualTo(expected);
        assertThat(logged(invoice, "objects=text").asText()).isEqualTo("Invoice 2");
    }

    @Test
    void onceLoadedItShowsAllThatItsAnnotationsAllow() {
        lazyValues().forEach(Hibernate::initialize);
        database.getStatistics().clear();
        JsonNode expected = StrictJson.parse("""
                {"id":2,"customer":{"name":"ann"},"items":["tea"],"notes":{"k":"v"},"itemCount":1}""");

        assertThat(logged(invoice)).isEqualTo(expected);
        assertThat(logged(new ViewFor3(invoice)).get("shown")).isEqualTo(expected);
        assertThat(logged(lazyValues(), "objects=text"))
                .hasToString("[\"Customer ann\",[\"tea\"],{\"k\":\"v\"},[\"tea\"],{\"k\":\"v\"}]");
    }

    @ParameterizedTest
    @ValueSource(strings = {"objects=structure", "objects=text"})
    void aLazyValueIsAMarkInAnyContainer(String mode) {
        for (Object lazy : lazyValues()) {
            assertThat(logged(List.of(lazy, Optional.of(lazy), Map.entry(lazy, lazy)), mode))
                    .hasToString("[\"[not loaded]\",\"[not loaded]\",{\"[not loaded]\":\"[not loaded]\"}]");
        }
    }

    @Test
    void andInAContainerInsideABean() {
        for (Object view : List.of(new View(lazyValues()), new ViewFor3(lazyValues()))) {
            assertThat(logged(view).get("shown")).extracting(JsonNode::asText).containsOnly("[not loaded]");
        }
    }

    @Test
    void andAsTheArgumentOfAnyApi() {
        for (Object lazy : lazyValues()) {
            Object nested = List.of(Map.of("k", Optional.of(lazy)));
            Log.logger("app").info("{} {}", lazy, nested).fire();
            LoggerFactory.getLogger("app").info("{} {}", lazy, nested);
            System.getLogger("app").log(System.Logger.Level.INFO, "{0} {1}", lazy, nested);
        }

        assertThat(Flintlog.flush(Recording.PATIENCE)).isTrue();
        assertThat(StrictJson.parseLines(GLOBAL.toString(UTF_8)))
                .extracting(event -> event.get("message").asText())
                .hasSize(15)
                .containsOnly("[not loaded] [{k=Optional[[not loaded]]}]");
    }
}
