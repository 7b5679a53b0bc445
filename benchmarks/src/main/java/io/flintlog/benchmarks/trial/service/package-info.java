/** The measured side of the {@code service} suite: a seeded mix of events, and the libraries that log it. */
@NullMarked
package io.flintlog.benchmarks.trial.service;

import org.jspecify.annotations.NullMarked;
