package io.flintlog.benchmarks.trial;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;

/** No logging library: shows how much of the time to the first line is the JVM's own. */
final class BareDriver implements Driver {
    private final FileOutputStream out;

    BareDriver(Path file) throws IOException {
        out = new FileOutputStream(file.toFile());
    }

    @Override
    public void info(long id, double amount, String customer) {
        String line = "{\"message\":\"" + Order.MESSAGE + "\",\"" + Order.ID + "\":" + id + ",\"" + Order.AMOUNT + "\":"
                + amount + ",\"" + Order.CUSTOMER + "\":\"" + customer + "\"}\n";
        try {
            out.write(line.getBytes(UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void debug(long id, double amount, String customer) {
        // The level is disabled.
    }

    @Override
    public void drain(long logged) {
        // Nothing is queued.
    }

    @Override
    public void close() throws IOException {
        out.close();
    }
}
