/** OTLP over HTTP and gRPC. */
@NullMarked
package io.flintlog.network.otlp;

import org.jspecify.annotations.NullMarked;
