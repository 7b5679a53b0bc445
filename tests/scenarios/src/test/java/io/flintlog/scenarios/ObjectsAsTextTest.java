package io.flintlog.scenarios;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.flintlog.Flintlog;
import io.flintlog.Log;
import io.flintlog.Loggable;
import io.flintlog.Logger;
import io.flintlog.testsupport.Program;
import io.flintlog.testsupport.Recording;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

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

    public static final class BindsBeforeTheStart {
        public static void main(String[] arguments) {
            Logger early = Log.logger("early").bind("account", new Account());
            try (var engine = Flintlog.builder().set("objects", "text").init()) {
                early.info("m").fire();
            }
        }
    }

    @Test
    void aValueThatIsBoundBeforeTheStartNeverShowsItsProperties(@TempDir Path folder) throws Exception {
        assertThat(Program.java(folder, BindsBeforeTheStart.class, "-Dflintlog.objects=text")
                        .finish()
                        .output())
                .contains("\"account\":\"Account(****)\"");
        assertThat(Program.java(folder, BindsBeforeTheStart.class).finish().output())
                .contains("\"account\":\"[not shown: ");
    }
}
