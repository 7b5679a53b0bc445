package io.flintlog.cli.top;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.flintlog.spi.Format;
import io.flintlog.spi.LogEvent;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.jline.terminal.Attributes;
import org.jline.terminal.Terminal;
import org.jline.terminal.TerminalBuilder;
import org.jline.utils.AttributedString;
import org.jline.utils.AttributedStyle;
import org.jline.utils.NonBlockingReader;
import org.jspecify.annotations.Nullable;

/** Draws the dashboard on a terminal and reads its keys. */
public final class Screen {
    private static final String ENTER = "\033[?1049h\033[?25l";
    private static final String LEAVE = "\033[0m\033[?25h\033[?1049l";
    private static final long FRAME_MILLIS = 250;
    private static final int ESCAPE = 27;

    private final Activity activity;
    private final Dashboard dashboard;
    private final boolean colored = System.getenv().getOrDefault("NO_COLOR", "").isEmpty();
    private final StringBuilder filter = new StringBuilder();
    private boolean typing;
    private boolean restored;

    /** The tail as it stood when it was paused. */
    private @Nullable List<LogEvent> paused;

    public Screen(Activity activity, Format pretty) {
        this.activity = activity;
        this.dashboard = new Dashboard(activity, pretty);
    }

    /** Returns when the user quits. A signal restores the terminal too. */
    public void run() throws IOException {
        try (Terminal terminal = TerminalBuilder.builder()
                .system(true)
                .encoding(UTF_8)
                .nativeSignals(false)
                .build()) {
            Attributes original = terminal.enterRawMode();
            Runtime.getRuntime().addShutdownHook(new Thread(() -> restore(terminal, original)));
            try {
                show(ENTER);
                do {
                    activity.update();
                    show(frame(terminal));
                } while (handle(terminal.reader().read(FRAME_MILLIS)));
            } finally {
                restore(terminal, original);
            }
        }
    }

    private synchronized void show(String text) {
        if (!restored) {
            // Not through the terminal's writer, whose encoding follows the locale.
            System.out.writeBytes(text.getBytes(UTF_8));
            System.out.flush();
        }
    }

    private synchronized void restore(Terminal terminal, Attributes original) {
        if (!restored) {
            show(LEAVE);
            restored = true;
            terminal.setAttributes(original);
        }
    }

    /** The size is asked for each time, which is all that a resize needs. */
    private String frame(Terminal terminal) {
        int columns = Math.max(1, terminal.getSize().getColumns());
        int rows = Math.max(1, terminal.getSize().getRows());
        List<AttributedString> lines = new ArrayList<>(dashboard.figures(columns, Instant.now()));
        String state = (paused != null ? "PAUSED  " : "")
                + (typing || !filter.isEmpty() ? "filter: " + filter + (typing ? "_  " : "  ") : "");
        lines.add(new AttributedString(
                (" " + state + "space pause   / filter   q quit") + " ".repeat(columns), AttributedStyle.INVERSE));
        lines.addAll(dashboard.tail(
                paused != null ? paused : List.copyOf(activity.tail), filter.toString(), rows - lines.size()));
        StringBuilder text = new StringBuilder();
        for (int row = 0; row < rows; row++) {
            AttributedString line =
                    row < lines.size() ? lines.get(row).columnSubSequence(0, columns) : AttributedString.EMPTY;
            text.append("\033[").append(row + 1).append(";1H").append(colored ? line.toAnsi() : line.toString());
            // At the last column, erasing would take the last character along.
            text.append(line.columnLength() < columns ? "\033[K" : "");
        }
        return text.toString();
    }

    /** False to quit. */
    private boolean handle(int key) {
        if (key == NonBlockingReader.EOF || key == 3 || (key == 'q' && !typing)) {
            return false;
        }
        if (key == ESCAPE) {
            typing = false;
            filter.setLength(0);
        } else if (typing) {
            edit(key);
        } else if (key == '/') {
            typing = true;
            filter.setLength(0);
        } else if (key == ' ' || key == 'p') {
            paused = paused == null ? List.copyOf(activity.tail) : null;
        }
        return true;
    }

    private void edit(int key) {
        if (key == '\r' || key == '\n') {
            typing = false;
        } else if (key == 127 || key == '\b') {
            filter.setLength(Math.max(0, filter.length() - 1));
        } else if (key >= ' ' && !Character.isISOControl(key)) {
            filter.append((char) key);
        }
    }
}
