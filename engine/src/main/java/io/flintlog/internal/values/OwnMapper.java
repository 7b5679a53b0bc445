package io.flintlog.internal.values;

import io.flintlog.internal.event.BeanMapper;

/** The application's ObjectMapper, of Jackson 2 or 3, with Flintlog's guards added to a copy of it. */
public final class OwnMapper implements BeanMapper {
    final BeanReader reader;
    private final boolean isJackson2;

    /** @throws IllegalArgumentException if it is no ObjectMapper, or cannot be copied */
    public OwnMapper(Object mapper) {
        // By name, since either version may be absent.
        isJackson2 = Types.hasSupertypeEndingIn(mapper.getClass(), "com.fasterxml.jackson.databind.ObjectMapper");
        if (!isJackson2 && !Types.hasSupertypeEndingIn(mapper.getClass(), "tools.jackson.databind.ObjectMapper")) {
            throw new IllegalArgumentException("expected an ObjectMapper of Jackson 2 or 3, not a "
                    + mapper.getClass().getName());
        }
        try {
            reader = isJackson2 ? Jackson2Reader.following(mapper) : Jackson3Reader.following(mapper);
        } catch (RuntimeException failure) {
            throw new IllegalArgumentException("the ObjectMapper cannot be copied: " + failure.getMessage(), failure);
        }
    }

    /** False for a class whose annotations only the other version of Jackson would obey. */
    boolean canRead(Class<?> type) {
        return !(isJackson2 ? BeanTypes.needsJackson3(type) : BeanTypes.needsJackson2(type));
    }
}
