/** Records in files and streams: where one ends and the next begins. Knows no command and no Kafka. */
@NullMarked
package io.wireshift.cli.internal.records;

import org.jspecify.annotations.NullMarked;
