package io.flintlog.internal.output;

/** What a sink did with some records. */
enum Outcome {
    WRITTEN,
    REJECTED,
    SPOOLED
}
