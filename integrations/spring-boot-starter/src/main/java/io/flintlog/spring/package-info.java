/** Makes Flintlog the logging system of Spring Boot 3.5 and 4. */
@NullMarked
package io.flintlog.spring;

import org.jspecify.annotations.NullMarked;
