package org.slf4j.impl;

import io.flintlog.slf4j.Binding;
import org.slf4j.spi.MDCAdapter;

/** Gives SLF4J 1.7 its MDC. */
public final class StaticMDCBinder {
    /** SLF4J reads this field up to 1.7.13, and calls the getter after that. */
    public static final StaticMDCBinder SINGLETON = new StaticMDCBinder();

    private StaticMDCBinder() {}

    public static StaticMDCBinder getSingleton() {
        return SINGLETON;
    }

    public MDCAdapter getMDCA() {
        return Binding.mdc();
    }

    public String getMDCAdapterClassStr() {
        return Binding.mdc().getClass().getName();
    }
}
