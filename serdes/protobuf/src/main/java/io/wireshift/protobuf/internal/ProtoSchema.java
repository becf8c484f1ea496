package io.wireshift.protobuf.internal;

import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.Descriptors.FileDescriptor;
import io.wireshift.SchemaException;
import io.wireshift.protobuf.internal.parser.ProtoFile;
import io.wireshift.protobuf.internal.parser.ProtoFiles;
import io.wireshift.spi.ParsedSchema;
import io.wireshift.spi.SchemaLanguage;
import io.wireshift.spi.SchemaText;
import io.wireshift.spi.model.NamedType;
import io.wireshift.spi.model.RecordType;
import io.wireshift.spi.model.Type;
import io.wireshift.spi.model.Types;
import java.util.ArrayDeque;
import java.util.Base64;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A compiled Protobuf schema and the message that a whole record is. Threads may share it. */
public final class ProtoSchema implements ParsedSchema {
    private final SchemaLanguage language;
    private final SchemaText text;
    private final ProtoFile file;
    private final Catalog catalog;
    private final Descriptor root;
    private final ProtoTypes types;
    private final Type declared;

    ProtoSchema(SchemaLanguage language, SchemaText text, ProtoFile file, Catalog catalog, Descriptor root) {
        this.language = language;
        boolean validates = file.descriptor().getDependencies().stream()
                .anyMatch(imported -> imported.getName().equals(ProtoFiles.VALIDATE));
        this.text = validates ? ProtoFiles.withValidate(text, null) : text;
        this.file = file;
        this.catalog = catalog;
        this.root = root;
        this.types = new ProtoTypes(catalog, file);
        this.declared = types.type(root);
    }

    /** Returns the message of a whole record. */
    public Descriptor descriptor() {
        return root;
    }

    /**
     * Returns a message's fields in the order of their slots: its own as declared, and then by number the extensions
     * that the main file and its imports declare.
     */
    public List<FieldDescriptor> fields(Descriptor message) {
        return catalog.fields(message);
    }

    /** Returns the record that is in the row for a message, a well-known one too. */
    public RecordType record(Descriptor message) {
        return (RecordType) types.type(message).wire();
    }

    /** Finds a message of the main file, of its imports, or among the well-known types. */
    public @Nullable Descriptor findMessage(String fullName) {
        return catalog.findMessage(fullName);
    }

    @Override
    public SchemaLanguage language() {
        return language;
    }

    @Override
    public SchemaText text() {
        return text;
    }

    @Override
    public String name() {
        return root.getFullName();
    }

    @Override
    public Type declared() {
        return declared;
    }

    @Override
    public List<NamedType> declarations() {
        return types.declarations(file.descriptor());
    }

    @Override
    public Map<String, String> notes() {
        return record(root).declaration().notes();
    }

    /** A frame can name only a message of the registered file, so that is the file which declares it. */
    @Override
    public SchemaText framedText() {
        FileDescriptor home = root.getFile();
        if (home.equals(file.descriptor())) {
            return text;
        }
        Catalog alone = new Catalog(home);
        for (NamedType type : Types.named(declared)) {
            Descriptor message = catalog.findMessage(type.declaration().fullName());
            if (message != null && !alone.fields(message).equals(catalog.fields(message))) {
                throw new SchemaException(text.name() + ": a frame for " + name() + " must name " + home.getName()
                        + ", which lacks extensions of " + message.getFullName() + "; move them there");
            }
        }
        return language.parse(imported(home), name()).text();
    }

    private SchemaText imported(FileDescriptor wanted) {
        Set<String> seen = new HashSet<>();
        Deque<SchemaText> waiting = new ArrayDeque<>(text.references());
        while (!waiting.isEmpty()) {
            SchemaText next = waiting.remove();
            if (next.name().equals(wanted.getName())) {
                return next;
            } else if (seen.add(next.name())) {
                waiting.addAll(next.references());
            }
        }
        return new SchemaText(
                wanted.getName(),
                Base64.getEncoder().encodeToString(wanted.toProto().toByteArray()));
    }

    @Override
    public int[] messageIndexes() {
        if (!root.getFile().equals(file.descriptor())) {
            throw new SchemaException(text.name() + ": a frame can name only a message of the main file, but " + name()
                    + " is declared in " + root.getFile().getName() + "; make that file the main one");
        }
        return file.indexesOf(root);
    }
}
