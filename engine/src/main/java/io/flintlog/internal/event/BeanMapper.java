package io.flintlog.internal.event;

/** The application's own way to read beans. Only the package {@code values} knows what is inside. */
public interface BeanMapper {}
