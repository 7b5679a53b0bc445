package io.flintlog.internal.config;

/** Tells whether {@code flintlog-dropin} is there, which means "behave as the old library did". */
public final class DropIn {
    private static final String MARKER = "io.flintlog.dropin.Marker";

    private static volatile boolean searched;
    private static volatile boolean present;

    private DropIn() {}

    public static boolean isPresent() {
        if (!searched) {
            try {
                Class.forName(MARKER, false, DropIn.class.getClassLoader());
                present = true;
            } catch (ClassNotFoundException absent) {
                // The released defaults hold.
            }
            searched = true;
        }
        return present;
    }
}
