package io.flintlog.applications.hibernate;

import static org.assertj.core.api.Assertions.assertThat;

import io.flintlog.testsupport.ClassPath;
import io.flintlog.testsupport.Program;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import java.nio.file.Path;
import org.hibernate.SessionFactory;
import org.hibernate.cfg.Configuration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HibernateTest {
    @TempDir
    Path folder;

    @Entity(name = "Invoice")
    static class Invoice {
        @Id
        long id = 7;
    }

    /** It never touches SLF4J itself. */
    static final class Service {
        public static void main(String[] args) {
            try (SessionFactory sessions = new Configuration()
                    .addAnnotatedClass(Invoice.class)
                    .setProperty("hibernate.connection.url", "jdbc:h2:mem:shop")
                    .setProperty("hibernate.hbm2ddl.auto", "create-only")
                    .buildSessionFactory()) {
                org.jboss.logging.MDC.put("tenant", "north");
                sessions.inTransaction(session -> session.persist(new Invoice()));
            }
        }
    }

    /** Returns the standard error. */
    private String assertUsualLines(ClassPath classPath) throws Exception {
        Program.Result result = classPath.java(folder, Service.class).patient().finish();

        assertThat(result.output().lines())
                .containsOnlyOnce(
                        "INFO [] org.hibernate.Version from org.hibernate.Version"
                                + " - HHH000412: Hibernate ORM core version 6.6.13.Final",
                        "DEBUG [north] org.hibernate.SQL from org.hibernate.engine.jdbc.spi.SqlStatementLogger"
                                + " - insert into Invoice (id) values (?)")
                .noneMatch(line -> line.startsWith("DEBUG") && !line.contains("org.hibernate.SQL"));
        return result.err();
    }

    @Test
    void itsLinesHaveTheirMdcAndCaller() throws Exception {
        assertThat(assertUsualLines(ClassPath.ofTests())).isEmpty();
    }

    @Test
    void reload4jOnTheClassPathDoesNotDrawThemAway() throws Exception {
        assertThat(assertUsualLines(ClassPath.ofTests().with("reload4j-1.2.27")).lines())
                .singleElement()
                .asString()
                .contains("log4j-over-slf4j");
    }
}
