/** GELF, for Graylog. */
@NullMarked
package io.flintlog.network.gelf;

import org.jspecify.annotations.NullMarked;
