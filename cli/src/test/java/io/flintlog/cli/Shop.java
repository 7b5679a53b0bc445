package io.flintlog.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.flintlog.Engine;
import io.flintlog.Flintlog;
import io.flintlog.Level;
import io.flintlog.Log;
import io.flintlog.testsupport.Program;
import io.flintlog.testsupport.Recording;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;

/** A service at level INFO that logs all the time, with one error at its start. It ends with its standard input. */
final class Shop {
    static final String TRACE = "4bf92f3577b34da6a3ce929d0e0e4736";

    private Shop() {}

    /** The settings are {@code key=value}. Returns once the first events are out. */
    static Program start(Path folder, long pauseMicros, String... settings) throws IOException {
        Stream<String> first =
                Stream.of("-Xmx128m", Long.toString(pauseMicros), "service.name=shop", "sink.file.path=shipped.txt");

        Program shop = Program.java(
                        folder,
                        Shop.class,
                        Stream.concat(first, Stream.of(settings)).toArray(String[]::new))
                .pipedInput()
                .pipedOutput()
                .start();
        assertThat(shop.process().inputReader(UTF_8).readLine()).isEqualTo("ready");
        return shop;
    }

    public static void main(String[] arguments) throws IOException {
        Flintlog.Builder builder = Recording.patient().level(Level.INFO);
        for (String setting : List.of(arguments).subList(1, arguments.length)) {
            builder = builder.set(
                    setting.substring(0, setting.indexOf('=')), setting.substring(setting.indexOf('=') + 1));
        }
        Engine engine = builder.init();
        Log.error("Card {} declined", 4711)
                .component("payments")
                .trace(TRACE, "00f067aa0ba902b7")
                .cause(new IllegalStateException("planted"))
                .fire();
        Thread ticking = new Thread(() -> tick(Long.parseLong(arguments[0])));
        ticking.setDaemon(true);
        ticking.start();
        try (io.flintlog.Timer unused = Log.logger("orders").time("nightly-import")) {
            System.out.println(engine.flush(Recording.PATIENCE) ? "ready" : "failed");
            System.in.transferTo(OutputStream.nullOutputStream());
        }
    }

    private static void tick(long pauseMicros) {
        long pid = ProcessHandle.current().pid();
        for (long n = 0; true; n++) {
            Log.debug("Cache probed")
                    .component("cache")
                    .with("pid", pid)
                    .with("n", n)
                    .fire();
            Log.info("Order placed").component("orders").with("n", n).fire();
            LockSupport.parkNanos(pauseMicros * 1000);
        }
    }
}
