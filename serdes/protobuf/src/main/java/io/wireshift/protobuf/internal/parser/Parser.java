package io.wireshift.protobuf.internal.parser;

import com.google.protobuf.DescriptorProtos.Edition;
import com.google.protobuf.DescriptorProtos.FileDescriptorProto;
import com.google.protobuf.DescriptorProtos.MethodDescriptorProto;
import com.google.protobuf.DescriptorProtos.MethodOptions;
import com.google.protobuf.DescriptorProtos.ServiceDescriptorProto;
import io.wireshift.protobuf.internal.parser.SourceFile.Import;
import io.wireshift.protobuf.internal.parser.SourceFile.Part;
import io.wireshift.protobuf.internal.parser.Token.Kind;

/** Reads the top-level statements of a file. Names stay as written until the file is linked. */
final class Parser {
    private final SourceFile file;
    private final FileDescriptorProto.Builder proto;
    private final Tokens in;
    private final TypeParser types;

    Parser(SourceFile file, Tokens in) {
        this.file = file;
        this.proto = file.proto;
        this.in = in;
        this.types = new TypeParser(file, in);
    }

    void parse() {
        try {
            syntax();
        } catch (Refusal refusal) {
            // The grammar of the rest is unknown, so any further problem would be noise.
            file.report(refusal);
            return;
        }
        TypeParser.Container top = new TypeParser.Container(
                proto::addMessageTypeBuilder, proto::addEnumTypeBuilder, proto::addExtensionBuilder, 0);
        while (!in.at(Kind.END)) {
            in.recovering(() -> statement(top));
        }
    }

    private void syntax() throws Refusal {
        if (!in.at("syntax") && !in.at("edition")) {
            return;
        }
        String keyword = in.take().text();
        in.expect("=");
        Place place = in.place();
        String version = in.text(keyword.equals("syntax") ? "proto2 or proto3" : "2023 or 2024");
        switch (keyword + " " + version) {
            case "syntax proto2" -> proto.clearSyntax();
            case "syntax proto3" -> proto.setSyntax(version);
            case "edition 2023" -> proto.setSyntax("editions").setEdition(Edition.EDITION_2023);
            case "edition 2024" -> proto.setSyntax("editions").setEdition(Edition.EDITION_2024);
            default ->
                throw new Refusal(
                        place,
                        keyword + " \"" + version + "\" is not supported; use syntax \"proto2\" or \"proto3\", or"
                                + " edition \"2023\" or \"2024\"");
        }
        in.expect(";");
    }

    private void statement(TypeParser.Container top) throws Refusal {
        if (in.at("import")) {
            importStatement();
        } else if (in.at("package")) {
            packageStatement();
        } else if (in.at("service")) {
            service();
        } else if (in.at("syntax") || in.at("edition")) {
            throw new Refusal(in.place(), in.peek().describe() + " must be the first statement; move it to the top");
        } else if (!Option.readStatement(in, file, proto) && !types.declaration(top)) {
            throw in.expected("message, enum, service, extend, import, package or option");
        }
    }

    private void packageStatement() throws Refusal {
        if (proto.hasPackage()) {
            throw new Refusal(in.place(), "the file already has a package; remove one of the two");
        }
        file.mark(proto, Part.NAME, in.take().place());
        proto.setPackage(in.dottedName("the name of the package"));
        in.expect(";");
    }

    private void importStatement() throws Refusal {
        Place place = in.take().place();
        boolean modern = file.isAtLeast(Edition.EDITION_2024);
        if (in.at(modern ? "weak" : "option")) {
            throw new Refusal(
                    in.place(),
                    modern
                            ? "edition 2024 has no weak imports; use \"import option\" or a plain import"
                            : "\"import option\" needs edition 2024; use a plain import");
        }
        boolean reexported = in.accept("public");
        boolean weak = !reexported && in.accept("weak");
        boolean optionsOnly = !reexported && !weak && in.accept("option");
        String path = in.text("the path of a file");
        in.expect(";");
        file.imports.add(new Import(path, place, reexported, optionsOnly));
        if (reexported) {
            proto.addPublicDependency(proto.getDependencyCount());
        } else if (weak) {
            proto.addWeakDependency(proto.getDependencyCount());
        }
        if (optionsOnly) {
            proto.addOptionDependency(path);
        } else {
            proto.addDependency(path);
        }
    }

    private void service() throws Refusal {
        in.take();
        ServiceDescriptorProto.Builder service = proto.addServiceBuilder();
        service.setName(in.name(service, "the name of the service"));
        in.block(() -> {
            if (!Option.readStatement(in, file, service)) {
                in.expect("rpc");
                method(service.addMethodBuilder());
            }
        });
    }

    private void method(MethodDescriptorProto.Builder method) throws Refusal {
        method.setName(in.name(method, "the name of the method"));
        in.expect("(");
        if (in.accept("stream")) {
            method.setClientStreaming(true);
        }
        method.setInputType(argument(method, Part.TYPE));
        in.expect("returns");
        in.expect("(");
        if (in.accept("stream")) {
            method.setServerStreaming(true);
        }
        method.setOutputType(argument(method, Part.RESPONSE));
        if (!in.at("{")) {
            in.expect(";");
            return;
        }
        // protoc gives a method with a body an options message, even an empty one.
        method.setOptions(MethodOptions.getDefaultInstance());
        in.block(() -> {
            if (!Option.readStatement(in, file, method)) {
                throw in.expected("an option or \"}\"");
            }
        });
    }

    private String argument(MethodDescriptorProto.Builder method, Part part) throws Refusal {
        file.mark(method, part, in.place());
        String type = in.reference("the name of a message");
        in.expect(")");
        return type;
    }
}
