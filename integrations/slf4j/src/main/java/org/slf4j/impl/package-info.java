/** The classes that SLF4J 1.7 looks for by name. SLF4J 2 ignores them, and takes the service provider. */
@NullMarked
package org.slf4j.impl;

import org.jspecify.annotations.NullMarked;
