package io.flintlog.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class LifecycleTest {
    @Test
    void theTransitionsAreThoseOfTheDrawing() {
        List<String> allowed = new ArrayList<>();
        for (EngineState from : EngineState.values()) {
            Stream.of(EngineState.values()).filter(from::canBecome).forEach(to -> allowed.add(from + ">" + to));
        }

        assertThat(allowed)
                .containsExactlyInAnyOrder(
                        "STARTING>RUNNING",
                        "STARTING>CLOSING",
                        "RUNNING>RELOADING",
                        "RELOADING>RUNNING",
                        "RUNNING>EXITING",
                        "RUNNING>CLOSING",
                        "EXITING>CLOSING",
                        "CLOSING>CLOSED");
    }

    @Test
    void aCloseWaitsForAReloadAndThenNoReloadBegins() throws Exception {
        Lifecycle lifecycle = new Lifecycle();
        lifecycle.moveTo(EngineState.RUNNING);
        assertThat(lifecycle.tryEnter(EngineState.RELOADING)).isTrue();
        Thread closer = new Thread(() -> lifecycle.tryEnter(EngineState.CLOSING));
        closer.start();
        await().until(() -> closer.getState() == Thread.State.TIMED_WAITING);

        lifecycle.moveTo(EngineState.RUNNING);
        closer.join();
        lifecycle.moveTo(EngineState.CLOSED);

        assertThat(lifecycle.tryEnter(EngineState.RELOADING)).isFalse();
    }
}
