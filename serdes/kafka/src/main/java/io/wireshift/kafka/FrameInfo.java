package io.wireshift.kafka;

import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * What a record was written with, as its frame and the registry say.
 *
 * @param format the format's name, such as {@code avro}
 * @param id the id in the frame; if the frame has a GUID, the registry's id, or -1 if it names none
 * @param guid the schema's GUID, which older registries do not give
 * @param schemaName the full name of the record's type
 */
public record FrameInfo(String format, long id, @Nullable UUID guid, String schemaName) {}
