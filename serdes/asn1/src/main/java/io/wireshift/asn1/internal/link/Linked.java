package io.wireshift.asn1.internal.link;

import io.wireshift.Value;
import io.wireshift.asn1.internal.types.AsnType;
import io.wireshift.asn1.internal.types.Remarks;
import io.wireshift.asn1.internal.types.Structure;
import io.wireshift.spi.model.RecordType;
import java.util.List;
import java.util.Map;

/**
 * All that some modules define.
 *
 * @param module the name of the first
 * @param types by {@code Module.Type}, in the order written, the main file's first
 * @param unused those of the main file that no other type is made of
 * @param remarkNames the name under which each record's remarks stand
 */
public record Linked(
        String module,
        Map<String, AsnType> types,
        List<String> unused,
        Map<String, Value> constants,
        Map<RecordType, Structure> structures,
        Map<RecordType, String> remarkNames,
        Remarks remarks) {}
