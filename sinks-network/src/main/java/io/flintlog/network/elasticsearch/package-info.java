/** Elasticsearch and OpenSearch, through _bulk. */
@NullMarked
package io.flintlog.network.elasticsearch;

import org.jspecify.annotations.NullMarked;
