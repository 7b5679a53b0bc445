package io.flintlog.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;

/** A bar for each measure: how many times better Flintlog is than the better peer, on a scale of logarithms. */
final class Chart {
    private static final int ROW = 24;
    private static final int TOP = 56;
    private static final int WIDTH = 860;
    private static final int PAR = 440;
    private static final int PER_DOUBLING = 80;

    private Chart() {}

    /** Draws the chart of a suite into the build folder. */
    static void write(String suite, String title, Comparison comparison) throws IOException {
        int java = Runtime.version().feature();
        Path chart = Path.of(System.getProperty("java.io.tmpdir"), suite + "-java" + java + ".svg");
        Files.writeString(chart, svg(title + ", on Java " + java, comparison.advantages()));
        System.err.println("The chart is in " + chart);
    }

    private static String svg(String title, Map<String, Double> advantages) {
        int bottom = TOP + ROW * advantages.size();
        StringBuilder svg = new StringBuilder(format(
                "<svg xmlns='http://www.w3.org/2000/svg' width='%d' height='%d' font-family='sans-serif' font-size='13'>%n"
                        + "<rect width='100%%' height='100%%' fill='white'/>%n<text x='12' y='24' font-weight='bold'>%s</text>%n",
                WIDTH, bottom + 12, escaped(title)));
        for (double factor = 0.5; factor <= 16; factor *= 2) {
            svg.append(format(
                    "<path d='M%1$.0f %2$dV%3$d' stroke='%4$s'/><text x='%1$.0f' y='%5$d' text-anchor='middle' fill='#666'>%6$sx</text>%n",
                    x(factor),
                    TOP - 4,
                    bottom,
                    factor == 1 ? "#333" : "#ddd",
                    TOP - 10,
                    factor < 1 ? "0.5" : Long.toString((long) factor)));
        }
        int y = TOP;
        for (Map.Entry<String, Double> row : advantages.entrySet()) {
            double end = x(row.getValue());
            svg.append(format(
                    "<text x='12' y='%1$d'>%2$s</text><rect x='%3$.0f' y='%4$d' width='%5$.0f' height='16' fill='%6$s'/><text x='%7$.0f' y='%1$d'>%8$.2fx</text>%n",
                    y + 15,
                    escaped(row.getKey()),
                    Math.min(PAR, end),
                    y + 2,
                    Math.abs(end - PAR),
                    row.getValue() >= 1 ? "#2a7ab0" : "#d1603d",
                    Math.max(PAR, end) + 6,
                    row.getValue()));
            y += ROW;
        }
        return svg.append("</svg>\n").toString();
    }

    /** A bar past either end of the scale stops there; its label still tells. */
    private static double x(double factor) {
        return PAR + PER_DOUBLING * Math.max(-1.2, Math.min(4.3, Math.log(factor) / Math.log(2)));
    }

    private static String escaped(String text) {
        return text.replace("&", "&amp;").replace("<", "&lt;");
    }

    @SuppressWarnings("AnnotateFormatMethod") // the annotation would be one more dependency
    private static String format(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }
}
