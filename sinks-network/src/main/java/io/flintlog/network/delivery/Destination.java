package io.flintlog.network.delivery;

import io.flintlog.spi.Format;

/**
 * All that a protocol adds to the shared path.
 *
 * @param encoding a word for the layout of the format's records. It is part of the spool's file names, so a change of
 *     layout needs a new word, and the old one must still be served.
 */
public record Destination(Format format, String encoding, Transport transport) {}
