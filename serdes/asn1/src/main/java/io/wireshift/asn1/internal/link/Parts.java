package io.wireshift.asn1.internal.link;

import io.wireshift.asn1.internal.syntax.ModuleSyntax;
import io.wireshift.asn1.internal.syntax.TypeSyntax;
import io.wireshift.asn1.internal.types.AsnType;
import io.wireshift.asn1.internal.types.Body;
import io.wireshift.asn1.internal.types.Component;
import io.wireshift.asn1.internal.types.Meanings;
import io.wireshift.asn1.internal.types.Remarks;
import io.wireshift.asn1.internal.types.Structure;
import io.wireshift.asn1.internal.types.Tags;
import io.wireshift.internal.derive.TypeNotation;
import io.wireshift.internal.notation.NotationError;
import io.wireshift.spi.model.RecordType;
import io.wireshift.spi.model.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Links the components of one SEQUENCE, SET or CHOICE: COMPONENTS OF first, and then automatic tags. */
final class Parts {
    /** PER counts no more additions than this in one piece. */
    private static final int MOST_COMPONENTS = 16_383;

    private final TypeSyntax.Constructed written;
    private final TypeLinker site;
    private final Linker.Named named;
    private final Structure structure;

    private record Source(TypeSyntax.Member member, Scope scope) {}

    private Parts(TypeSyntax.Constructed written, TypeLinker site, String name, String doc) {
        Linker linker = site.scope().linker;
        this.written = written;
        this.site = site;
        this.named = linker.declare(site.scope(), name, doc);
        this.structure = new Structure(
                Structure.Form.valueOf(written.keyword()),
                written.extensible() || site.scope().module.extensibilityImplied(),
                new RecordType(named.declaration(), RecordType.Identity.NAME),
                new Lazy<>(written.at(), name, this::components));
        linker.add(structure, named, true);
    }

    static Structure structure(TypeSyntax.Constructed written, TypeLinker site, String name, String doc) {
        return new Parts(written, site, name, doc).structure;
    }

    private List<Component> components() {
        List<Source> sources = written.members().stream().flatMap(this::expand).toList();
        if (sources.isEmpty() && structure.form() == Structure.Form.CHOICE) {
            throw new NotationError(written.at(), "a CHOICE needs at least one alternative");
        } else if (sources.size() > MOST_COMPONENTS) {
            throw new NotationError(written.at(), "this has more than " + MOST_COMPONENTS + " components");
        }
        boolean automatic = site.scope().module.tagging() == ModuleSyntax.Tagging.AUTOMATIC
                && written.members().stream()
                        .noneMatch(member -> member.name() != null && member.type() instanceof TypeSyntax.Tagged);
        int nextRoot = 0;
        int nextAddition = (int) sources.stream()
                .filter(source -> source.member().markers() != 1)
                .count();
        List<Component> parts = new ArrayList<>();
        for (Source source : sources) {
            int number = source.member().markers() == 1 ? nextAddition++ : nextRoot++;
            parts.add(new Part(
                    parts.size(),
                    source.member(),
                    source.scope(),
                    () -> structure,
                    site.within(),
                    part -> type(part, automatic ? number : -1)));
        }
        return List.copyOf(parts);
    }

    private Stream<Source> expand(TypeSyntax.Member member) {
        if (member.name() != null) {
            return Stream.of(new Source(member, site.scope()));
        }
        AsnType included = new TypeLinker(site.scope(), null).link(member.type(), named.name() + "Base", "");
        if (!(included.body() instanceof Structure other) || other.form() != structure.form() || included.isChoice()) {
            throw new NotationError(
                    member.at(), "COMPONENTS OF needs a SEQUENCE within a SEQUENCE, or a SET within a SET");
        }
        return other.components().stream()
                .filter(c -> !c.isAddition())
                .map(Part.class::cast)
                .map(part -> new Source(
                        new TypeSyntax.Member(
                                part.written.at(),
                                part.name(),
                                part.written.type(),
                                part.optional(),
                                part.written.fallback(),
                                member.markers(),
                                member.group(),
                                part.doc()),
                        part.scope));
    }

    private AsnType type(Part part, int automaticTag) {
        TypeLinker linker = new TypeLinker(part.scope, part);
        AsnType type = linker.link(part.written.type(), named.name() + TypeLinker.pascal(part.name()), "");
        String meant = named.remarks().part(part.name()).text(Remarks.TYPE, "");
        if (!meant.isEmpty()) {
            AsnType leaf = type;
            while (leaf.body() instanceof Body.ListOf list) {
                leaf = list.element();
            }
            Type meaning = Meanings.on(leaf.body(), TypeNotation.parse(meant));
            if (meaning == null) {
                throw new NotationError(
                        part.written.at(),
                        "a wireshift comment says that this holds " + meant
                                + ", which it cannot; derive the module again");
            }
            type = type.meaning(meaning);
        }
        return automaticTag < 0
                ? type
                : type.tagged(Tags.of(Tags.CONTEXT, automaticTag), linker.isParameter(part.written.type()));
    }
}
