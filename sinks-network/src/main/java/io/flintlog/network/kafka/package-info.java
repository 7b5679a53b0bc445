/** Kafka, through its own client. */
@NullMarked
package io.flintlog.network.kafka;

import org.jspecify.annotations.NullMarked;
