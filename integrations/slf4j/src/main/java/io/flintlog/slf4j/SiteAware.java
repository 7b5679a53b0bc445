package io.flintlog.slf4j;

import org.slf4j.Logger;

/** A logger that rewritten code can tell its call site. */
public interface SiteAware {
    /** This logger for one call. */
    Logger at(String callSite);
}
