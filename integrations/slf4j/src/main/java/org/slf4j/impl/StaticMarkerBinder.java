package org.slf4j.impl;

import io.flintlog.slf4j.Binding;
import org.slf4j.IMarkerFactory;

/** Gives SLF4J 1.7 its markers. */
@SuppressWarnings("deprecation") // in SLF4J 2, which this is compiled against
public final class StaticMarkerBinder implements org.slf4j.spi.MarkerFactoryBinder {
    /** SLF4J reads this field up to 1.7.13, and calls the getter after that. */
    public static final StaticMarkerBinder SINGLETON = new StaticMarkerBinder();

    private StaticMarkerBinder() {}

    public static StaticMarkerBinder getSingleton() {
        return SINGLETON;
    }

    @Override
    public IMarkerFactory getMarkerFactory() {
        return Binding.markers();
    }

    @Override
    public String getMarkerFactoryClassStr() {
        return Binding.markers().getClass().getName();
    }
}
