package com.example.orders;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.RepetitionInfo;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.logging.LogLevel;
import org.springframework.boot.logging.LoggingSystem;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.test.annotation.DirtiesContext;

/** Tests as a service has them before the move: they neither flush nor wait. */
@SpringBootTest(
        classes = OrderController.class,
        webEnvironment = SpringBootTest.WebEnvironment.NONE,
        // A call waits no longer than this for its line.
        properties = "flintlog.queue.stall=60s")
// While the context is open, the applications of other tests would share its logging.
@DirtiesContext
@ExtendWith(OutputCaptureExtension.class)
class OutputCaptureTest {
    @Autowired
    OrderController orders;

    @Autowired
    LoggingSystem logging;

    @RepeatedTest(40)
    void logsTheOrder(RepetitionInfo repetition, CapturedOutput output) {
        int id = repetition.getCurrentRepetition();

        orders.order(id);

        assertThat(output.getOut())
                .containsPattern(" INFO \\d+ --- \\[orders] .*OrderController +: Found order " + id + "\\R$")
                .containsOnlyOnce("Found order");
    }

    @RepeatedTest(10)
    void doesNotLogThePassword(CapturedOutput output) {
        orders.signIn("ada", "hunter2");

        assertThat(output).contains("ada has signed in").doesNotContain("hunter2");
    }

    /** Otherwise the test above could pass only because the line is late. */
    @Test
    void wouldSeeAPasswordThatWasLogged(CapturedOutput output) {
        logging.setLogLevel("com.example.orders", LogLevel.TRACE);
        try {
            orders.signIn("ada", "swordfish");
            assertThat(output).contains("The password of ada is swordfish");
        } finally {
            logging.setLogLevel("com.example.orders", null);
        }
    }
}
