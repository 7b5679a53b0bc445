/**
 * JSON records whose members the keys {@code rename}, {@code omit} and {@code members} can change. A format declares its
 * members on a {@code JsonObject}, which applies the keys once, when the format is made. Nothing here is thread-safe.
 */
@NullMarked
package io.flintlog.formats.members;

import org.jspecify.annotations.NullMarked;
