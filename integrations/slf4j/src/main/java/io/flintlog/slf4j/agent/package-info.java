/**
 * Does for Flintlog what the OpenTelemetry Java agent does for Logback: trace ids on events, and their export. The agent
 * puts a renamed copy of its API on the boot class path, which is called by reflection, so the application needs none.
 */
@NullMarked
package io.flintlog.slf4j.agent;

import org.jspecify.annotations.NullMarked;
