package io.flintlog.scenarios;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import io.flintlog.ConfigException;
import io.flintlog.Log;
import io.flintlog.Logger;
import io.flintlog.testsupport.Recording;
import io.flintlog.testsupport.StandardError;
import java.io.IOException;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RedactionTest {
    private static final String JWT = "eyJhbGciOiJub25lIn0.eyJzdWIiOiIxIn0.c2ln-_x";

    public record Login(String user, String passWord) {}

    @Test
    void aKeyIsRedactedAtAnyDepthInAnyCase() {
        try (Recording out = new Recording("redact.keys=Password, api-key");
                var scope = Log.context("API_KEY", "s1")) {
            Logger log = out.log().bind("deep", Map.of("list", List.of(Map.of("PASSWORD", List.of("s2"), "kept", 1))));
            log.info("Map {}", Map.of("apiKey", "s3"))
                    .with("db.password", 4)
                    .with("login", new Login("u", "s5"))
                    .with("passwords", 6)
                    .fire();

            JsonNode event = out.only();
            assertThat(List.of("/API_KEY", "/deep/list/0/PASSWORD", "/db.password", "/login/passWord"))
                    .allMatch(path -> event.at(path).asText().equals("[REDACTED]"));
            assertThat(event.get("message").asText()).isEqualTo("Map {apiKey=[REDACTED]}");
            assertThat(List.of("/deep/list/0/kept", "/login/user", "/passwords"))
                    .extracting(path -> event.at(path).asText())
                    .containsExactly("1", "u", "6");
        }
    }

    public record Settings(Map<String, Object> db, List<Map.Entry<String, String>> headers) {}

    @Test
    void aKeyIsRedactedAcrossMapsAndInEntries() {
        try (Recording out = new Recording("redact.keys=db.pass, authorization")) {
            Map<String, String> headers = Map.of("Authorization", "hunter2");
            out.log()
                    .info("{}", headers.entrySet())
                    .with("db", Map.of("pass", "hunter2"))
                    .with("bean", new Settings(Map.of("pass", "hunter2"), List.copyOf(headers.entrySet())))
                    .with("entries", headers.entrySet())
                    .with("pass", "kept")
                    .fire();

            assertThat(out.text()).doesNotContain("hunter2").contains("\"pass\":\"kept\"");
            assertThat(out.messages()).containsExactly("[Authorization=[REDACTED]]");
        }
    }

    @Test
    @SuppressWarnings("OverrideThrowableToString") // it is what is tested
    void anExceptionsOwnTextAndItsSqlChainAreRedacted() {
        SQLException failure = new SQLException("refused") {
            @Override
            public String toString() {
                return "refused by pg://ann:hunter2@db";
            }
        };
        failure.setNextException(new SQLException("GET /?password=hunter2"));
        try (Recording out = new Recording("redact.patterns=url-password, url-parameter, basic-auth")) {
            out.log().error("Basic YW5uOmh1bnRlcjI=").cause(failure).fire();

            assertThat(out.text()).contains("ann:[REDACTED]@db", "password=[REDACTED]", "Basic [REDACTED]");
        }
    }

    @Test
    void anotherEngineStillSeesTheSharedContextWhole() {
        try (Recording strict = new Recording("redact.keys=pin");
                Recording open = new Recording();
                var scope = Log.context("card", Map.of("pin", 1234))) {
            strict.log().info("a").fire();
            assertThat(strict.only().at("/card/pin").asText()).isEqualTo("[REDACTED]");
            open.log().info("b").fire();
            assertThat(open.only().at("/card/pin").asInt()).isEqualTo(1234);
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "Authorization: Bearer abc.DEF-1/2= next|Authorization: Bearer # next",
                "BEARER   x|BEARER   #",
                "the pallbearers left|the pallbearers left",
                "token=" + JWT + ".|token=#.",
                "eyJhbGciOiJub25lIn0.e30. unsigned|# unsigned",
                "eyJust a word.|eyJust a word.",
                "4111111111111111|#",
                "paid 4111 1111 1111 1111 12 times|paid # 12 times",
                "amex 3782-822463-10005, mc:5555555555554444.|amex #, mc:#.",
                "4111111111111112 fails the check|4111111111111112 fails the check",
                "at 1766169600006 by a4111111111111111 pi 0.4111111111111111|at 1766169600006 by a4111111111111111 pi 0.4111111111111111",
                "0000aaaa-4111-1111-1111-1111-aaaa|0000aaaa-#-aaaa",
                "<a.b+c@mail.example.org>, é@bücher.example.|<#>, #.",
                "Object@1a2b3c lib@1.2.3 @name a@b|Object@1a2b3c lib@1.2.3 @name a@b",
            })
    void theBuiltInPatternsFindTheirSecretsAndLeaveTheRest(String text, String expected) {
        try (Recording out = new Recording("redact.patterns=Bearer, JWT, cards, e-mail")) {
            out.log().info(text).fire();

            assertThat(out.messages()).containsExactly(expected.replace("#", "[REDACTED]"));
        }
    }

    @Test
    void plantedSecretsAreFoundInEveryPlace() {
        Random random = new Random(11);
        List<String> secrets = List.of(JWT, "4111111111111111", "who@mail.example", "sk_live_abc");
        try (Recording out = new Recording("redact.patterns=all,sk_live_[a-z,]{2,5}")) {
            for (int round = 0; round < 300; round++) {
                String secret = secrets.get(random.nextInt(secrets.size()));
                int cut = random.nextInt(secret.length());
                String text = "é \n\"".substring(random.nextInt(2) + 1) + secret + " x";
                try (var scope = Log.context("c", List.of(text))) {
                    out.engine()
                            .logger(text)
                            .info(secret.substring(0, cut) + "{}", secret.substring(cut))
                            .with(secret, Map.of(secret, text))
                            .with("number", 4111111111111111L)
                            .cause(new IOException("outer", new IllegalStateException(text)))
                            .fire();
                }
            }

            assertThat(out.text()).doesNotContain(secrets);
            assertThat(out.messages()).hasSize(300).containsOnly("[REDACTED]");
        }
    }

    /** Work that grew with the square of these texts would not end. */
    @Tag("slow")
    @ParameterizedTest
    @ValueSource(strings = {"a", "a@", "a.", "a@a.", "4", "4111 ", "eyJ", "eyJ.", "bearer", "bearer ", " "})
    void theBuiltInPatternsGetThroughHostileText(String unit) {
        try (Recording out = new Recording("redact.patterns=all", "limit.event=8MB")) {
            out.log()
                    .info(unit.repeat(2_000_000 / unit.length()) + "! who@mail.example")
                    .fire();

            assertThat(out.messages().get(0).endsWith("! [REDACTED]")).isTrue();
        }
    }

    @Test
    void anExpressionThatBacktracksWithoutEndCostsItsTextAndNotTheEngine() {
        try (StandardError err = new StandardError();
                Recording out = new Recording("redact.patterns=(.*a){20}b")) {
            out.log().info("a".repeat(60)).fire();
            out.log().info("next").fire();

            assertThat(out.messages()).containsExactly("[REDACTED]", "next");
            assertThat(err.text()).contains("item 1 backtracks too much");
        }
    }

    @Test
    void aBadPatternIsRefusedWithoutBeingPrintedAndASlipIsPointedOut() {
        assertThatThrownBy(() -> new Recording("redact.patterns=jwt,hunter2("))
                .isInstanceOf(ConfigException.class)
                .hasMessageContainingAll("redact.patterns", "item 2", "Unclosed group")
                .hasMessageNotContaining("hunter2");
        try (StandardError err = new StandardError();
                Recording out = new Recording("redact.patterns=emial")) {
            assertThat(err.text()).contains("the built-in one is named email");
        }
    }
}
