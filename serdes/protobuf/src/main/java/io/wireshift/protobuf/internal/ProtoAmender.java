package io.wireshift.protobuf.internal;

import com.google.protobuf.ByteString;
import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.Descriptors.GenericDescriptor;
import com.google.protobuf.DynamicMessage;
import com.google.protobuf.TextFormat;
import io.wireshift.SchemaException;
import io.wireshift.protobuf.internal.parser.FileEditor;
import io.wireshift.protobuf.internal.parser.ProtoFiles;
import io.wireshift.protobuf.internal.validate.Options;
import io.wireshift.protobuf.internal.validate.RuleOption;
import io.wireshift.protobuf.internal.validate.RuleWriter;
import io.wireshift.spi.Amendment;
import io.wireshift.spi.SchemaText;
import io.wireshift.spi.model.RecordType;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/** Writes constraints and notes into the files of a schema that a person wrote. */
final class ProtoAmender {
    private final Map<String, SchemaText> files = new HashMap<>();
    private final Map<String, FileEditor> editors = new HashMap<>();
    private final IdentityHashMap<SchemaText, SchemaText> amended = new IdentityHashMap<>();

    private ProtoAmender(ProtoSchema schema) {
        gather(schema.text());
    }

    static SchemaText amend(ProtoSchema schema, List<Amendment> amendments) {
        ProtoAmender amender = new ProtoAmender(schema);
        Map<Descriptor, RuleWriter> writers = new LinkedHashMap<>();
        for (Amendment amendment : amendments) {
            RecordType record = amendment.record() == null ? schema.record(schema.descriptor()) : amendment.record();
            Descriptor message = Objects.requireNonNull(
                    schema.findMessage(record.declaration().fullName()));
            writers.computeIfAbsent(message, unused -> new RuleWriter(record, message))
                    .add(amendment.field(), amendment.stated());
            amender.note(
                    amendment.field() == null
                            ? message
                            : schema.fields(message).get(record.fields().indexOf(amendment.field())),
                    amendment.notes());
        }
        writers.forEach((message, writer) -> {
            amender.state(message, writer.message());
            schema.fields(message).forEach(field -> amender.state(field, writer.field(ProtoTypes.nameOf(field))));
        });
        Map<String, String> texts = new HashMap<>();
        amender.editors.forEach((name, editor) -> texts.put(name, editor.finish()));
        return amender.rebuild(schema.text(), texts);
    }

    private void gather(SchemaText file) {
        if (files.putIfAbsent(file.name(), file) == null) {
            file.references().forEach(this::gather);
        }
    }

    private FileEditor editor(GenericDescriptor declaration) {
        String name = declaration.getFile().getName();
        SchemaText file = files.get(name);
        if (file == null || ProtoFiles.isBuiltIn(name)) {
            throw new SchemaException(declaration.getFullName() + " is declared in " + name
                    + ", which every registry has built in, so no constraint can be added to it; constrain the field"
                    + " that holds it");
        }
        return editors.computeIfAbsent(name, unused -> new FileEditor(name, file.text()));
    }

    private static String kind(GenericDescriptor declaration) {
        return declaration instanceof FieldDescriptor ? "field" : "message";
    }

    private void state(GenericDescriptor declaration, RuleOption option) {
        if (!option.isEmpty()) {
            FileEditor editor = editor(declaration);
            editor.need(ProtoFiles.VALIDATE);
            String type = declaration instanceof FieldDescriptor ? "FieldRules" : "MessageRules";
            editor.add(
                    declaration.getFullName(),
                    option.assignments(editor.reference("buf.validate." + kind(declaration))),
                    Options.NUMBER,
                    () -> encode(Options.type(type), option.value()));
        }
    }

    private static ByteString encode(Descriptor type, String value) {
        DynamicMessage.Builder message = DynamicMessage.newBuilder(type);
        try {
            TextFormat.merge(value.substring(1, value.length() - 1), message);
        } catch (TextFormat.ParseException e) {
            throw new IllegalStateException("an option was written wrongly: " + value, e);
        }
        return message.build().toByteString();
    }

    /** Of two params with one key the last holds, so a note that is added takes the place of any other. */
    private void note(GenericDescriptor declaration, Map<String, String> notes) {
        if (!notes.isEmpty()) {
            FileEditor editor = editor(declaration);
            editor.need(Meta.FILE);
            Meta meta = Meta.of("", notes);
            String name = editor.reference("confluent." + kind(declaration) + "_meta");
            List<String> assignments = new ArrayList<>();
            new TreeMap<>(meta.params())
                    .forEach((key, value) -> assignments.add("(" + name + ").params = " + ProtoText.param(key, value)));
            editor.add(
                    declaration.getFullName(),
                    assignments,
                    Meta.OPTION_NUMBER,
                    () -> encode(ProtoFiles.builtIn(Meta.FILE, "Meta"), ProtoText.value(meta, "", 0)));
        }
    }

    private SchemaText rebuild(SchemaText file, Map<String, String> texts) {
        SchemaText result = amended.get(file);
        if (result == null) {
            List<SchemaText> references = new ArrayList<>();
            file.references().forEach(reference -> references.add(rebuild(reference, texts)));
            result = new SchemaText(file.name(), texts.getOrDefault(file.name(), file.text()), references);
            FileEditor editor = editors.get(file.name());
            if (editor != null && editor.imports(ProtoFiles.VALIDATE)) {
                result = ProtoFiles.withValidate(result, files.get(ProtoFiles.VALIDATE));
            }
            amended.put(file, result);
        }
        return result;
    }
}
