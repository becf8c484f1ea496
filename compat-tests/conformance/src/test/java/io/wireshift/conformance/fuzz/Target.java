package io.wireshift.conformance.fuzz;

import io.wireshift.internal.engine.Plugins;
import io.wireshift.spi.Format;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;

/** Something that reads bytes from outside. */
interface Target {
    /** Returns sound inputs to start from. */
    List<byte[]> seeds() throws IOException;

    /** Reads an input. Whatever this throws is a finding, unless {@link Verdicts#judge} lets it pass. */
    void read(byte[] input) throws IOException;

    /** Returns every target by its name. Formats and languages are those on the class path. */
    static Map<String, Supplier<Target>> all() {
        Map<String, Supplier<Target>> targets = new TreeMap<>();
        for (Format format : Plugins.formats()) {
            targets.put("record-" + format.name(), () -> new RecordTarget(format));
            targets.put("schema-" + format.language(), () -> new SchemaTarget(Plugins.language(format.name())));
        }
        Plugins.fileFormats().forEach(format -> targets.put("file-" + format.name(), () -> new FileTarget(format)));
        targets.put("descriptor-set", SettingTargets.DescriptorSet::new);
        targets.put("side-file", SettingTargets.SideFile::new);
        targets.put("mapping", SettingTargets.Mapping::new);
        targets.put("frame", RegistryTargets.Frames::new);
        targets.put("carrier", RegistryTargets.Carriers::new);
        targets.put("record-stream", StreamTarget::new);
        return targets;
    }
}
