package io.flintlog.scenarios;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.flintlog.Log;
import io.flintlog.Loggable;
import io.flintlog.Logger;
import io.flintlog.testsupport.Recording;
import java.io.ByteArrayOutputStream;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class ObjectsAsTextTest {
    public static final class Account {
        int reads;

        public String getPin() {
            reads++;
            return "hunter2";
        }

        @Override
        public String toString() {
            return "Account(****)";
        }
    }

    private final Account account = new Account();

    @Test
    void noGetterRunsWhereverTheBeanIs() {
        try (Recording out = new Recording("objects=text")) {
            out.log()
                    .bind("bound", account)
                    .info("m")
                    .with("plain", account)
                    .withLazy("lazy", () -> account)
                    .with("list", List.of(Optional.of(account)))
                    .with("map", Map.of(account, account))
                    .with("own", (Loggable) fields -> fields.with("in", account))
                    .fire();

            JsonNode event = out.only();
            assertThat(List.of("/bound", "/plain", "/lazy", "/list/0", "/map/Account(****)", "/own/in"))
                    .extracting(path -> event.at(path).asText())
                    .containsOnly("Account(****)");
            assertThat(account.reads).isZero();
        }
    }

    @Test
    void eachEngineShowsTheSharedContextInItsOwnWay() {
        try (Recording text = new Recording("objects=text");
                Recording structure = new Recording();
                var scope = Log.context("account", account)) {
            text.log().info("m").fire();
            structure.log().info("m").fire();

            assertThat(text.only().get("account").asText()).isEqualTo("Account(****)");
            assertThat(structure.only().at("/account/pin").asText()).isEqualTo("hunter2");
        }
    }

    @Test
    void aValueThatWasBoundBeforeTheStartDoesNotShowItsProperties() {
        Logger early = Log.logger("early").bind("account", account);
        var bytes = new ByteArrayOutputStream();
        try (var engine = Recording.builder("objects=text").sink("out", bytes).init()) {
            early.info("m").fire();
        }

        assertThat(bytes.toString(UTF_8)).contains("\"account\":\"").doesNotContain("hunter2");
    }
}
