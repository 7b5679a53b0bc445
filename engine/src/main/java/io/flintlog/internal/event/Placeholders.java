package io.flintlog.internal.event;

/** Finds the <code>{}</code> in a message. */
public final class Placeholders {
    private Placeholders() {}

    /** Whether the placeholder at this offset has exactly one backslash before it, as in SLF4J. */
    public static boolean isEscaped(String template, int offset) {
        return offset > 0 && template.charAt(offset - 1) == '\\' && (offset < 2 || template.charAt(offset - 2) != '\\');
    }

    public static int count(String template) {
        int count = 0;
        for (int at = template.indexOf("{}"); at >= 0; at = template.indexOf("{}", at + 2)) {
            if (!isEscaped(template, at)) {
                count++;
            }
        }
        return count;
    }
}
