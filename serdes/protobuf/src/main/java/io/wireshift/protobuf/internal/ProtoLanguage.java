package io.wireshift.protobuf.internal;

import com.google.protobuf.Descriptors.Descriptor;
import io.wireshift.protobuf.internal.parser.ProtoFile;
import io.wireshift.protobuf.internal.parser.ProtoFiles;
import io.wireshift.protobuf.internal.validate.RuleWriter;
import io.wireshift.spi.Amendment;
import io.wireshift.spi.Contents;
import io.wireshift.spi.ParsedSchema;
import io.wireshift.spi.SchemaLanguage;
import io.wireshift.spi.SchemaText;
import io.wireshift.spi.model.Constraint;
import io.wireshift.spi.model.Type;
import io.wireshift.spi.row.Faults;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Protobuf schemas: {@code .proto} text of any syntax or edition, and descriptor sets. */
public final class ProtoLanguage implements SchemaLanguage {
    static final String NAME = "protobuf";

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public String registryType() {
        return "PROTOBUF";
    }

    @Override
    public List<String> extensions() {
        return List.of("proto", "desc", "pb", "binpb", "protoset", "fds");
    }

    @Override
    public SchemaText load(List<Path> files, List<Path> importRoots, @Nullable String typeName) {
        return ProtoFiles.load(files, importRoots, typeName);
    }

    @Override
    public ParsedSchema parse(SchemaText text, @Nullable String typeName) {
        ProtoFile file = ProtoFiles.compile(text);
        Catalog catalog = new Catalog(file.descriptor());
        return new ProtoSchema(
                this, text, file, catalog, typeName == null ? catalog.mainMessage() : catalog.messageCalled(typeName));
    }

    @Override
    public boolean hasMessageIndexes() {
        return true;
    }

    @Override
    public ParsedSchema parseAt(SchemaText text, int[] messageIndexes) {
        ProtoFile file = ProtoFiles.compile(text);
        Descriptor message = file.messageAt(messageIndexes);
        if (message == null) {
            throw Faults.malformed("the frame's message indexes " + Faults.show(Arrays.toString(messageIndexes))
                    + " name no message of its schema");
        }
        return new ProtoSchema(this, text, file, new Catalog(file.descriptor()), message);
    }

    @Override
    public boolean states(Constraint set, Type type, boolean ofField) {
        return RuleWriter.states(set, type);
    }

    @Override
    public SchemaText amend(ParsedSchema schema, List<Amendment> amendments) {
        return ProtoAmender.amend((ProtoSchema) schema, amendments);
    }

    @Override
    public SchemaText derive(Derivation derivation) {
        return ProtoPrinter.print(ProtoDialect.lower(derivation), derivation.notes());
    }

    @Override
    public Contents contents(SchemaText text) {
        ProtoFile file = ProtoFiles.compile(text);
        Catalog catalog = new Catalog(file.descriptor());
        Function<Descriptor, ParsedSchema> schema = message -> new ProtoSchema(this, text, file, catalog, message);
        return new Contents(
                file.descriptor().getMessageTypes().stream().map(schema).toList(),
                file.descriptor().getServices().stream()
                        .flatMap(service -> service.getMethods().stream())
                        .map(method -> new Contents.Method(
                                method.getFullName(),
                                method.isClientStreaming()
                                        ? (method.isServerStreaming() ? "streaming both ways" : "client streaming")
                                        : (method.isServerStreaming() ? "server streaming" : "unary"),
                                schema.apply(method.getInputType()),
                                schema.apply(method.getOutputType())))
                        .toList());
    }
}
