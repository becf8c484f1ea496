package io.wireshift.registry.internal;

import io.wireshift.registry.internal.Subject.Version;
import java.util.List;

/** Soft and permanent deletes in a local registry. */
final class Deletions {
    private final Catalog catalog;
    private final Policies policies;

    Deletions(Catalog catalog, Policies policies) {
        this.catalog = catalog;
        this.policies = policies;
    }

    List<Integer> deleteSubject(String name, boolean permanent) {
        return catalog.change(() -> {
            Subject subject = catalog.subject(name);
            List<Version> all = subject.existing(true);
            List<Version> live = subject.visible(false);
            if (permanent && !live.isEmpty()) {
                throw notSoftDeleted(Refusal.SUBJECT_NOT_SOFT_DELETED, "Subject '" + name + "'");
            }
            if (!permanent && live.isEmpty()) {
                throw softDeleted(Refusal.SUBJECT_SOFT_DELETED, "Subject '" + name + "'");
            }
            return delete(subject.withPolicy(Policy.UNSET), permanent ? all : live, permanent);
        });
    }

    int deleteVersion(String name, int number, boolean permanent) {
        return catalog.change(() -> {
            Subject subject = catalog.subject(name);
            Version version = subject.version(number, permanent || number != RegistryApi.LATEST);
            String what = "Version " + version.number() + " of subject '" + name + "'";
            if (permanent && !version.deleted()) {
                throw notSoftDeleted(Refusal.VERSION_NOT_SOFT_DELETED, what);
            }
            if (!permanent && version.deleted()) {
                throw softDeleted(Refusal.VERSION_SOFT_DELETED, what);
            }
            return delete(subject, List.of(version), permanent).get(0);
        });
    }

    private List<Integer> delete(Subject subject, List<Version> doomed, boolean permanent) {
        policies.requireWritable(subject.name());
        for (Version version : doomed) {
            // A soft-deleted schema still resolves by id, so what it refers to must not vanish.
            List<Integer> users = referencedBy(new SubjectVersion(subject.name(), version.number()), permanent);
            if (!users.isEmpty()) {
                throw new Refusal(
                        Refusal.STILL_REFERENCED,
                        "Version " + version.number() + " of subject '" + subject.name()
                                + "' is referenced by the schemas with ids " + users);
            }
        }
        catalog.save(subject.withVersions(subject.versions().stream()
                .filter(version -> !(permanent && doomed.contains(version)))
                .map(version -> doomed.contains(version) ? version.softDeleted() : version)
                .toList()));
        return Subject.numbers(doomed);
    }

    /** Returns the ids of the schemas that refer to a version. */
    List<Integer> referencedBy(SubjectVersion target, boolean includeDeleted) {
        String wanted = Contexts.plain(target.subject());
        return catalog.subjects().stream()
                .flatMap(subject -> subject.visible(includeDeleted).stream()
                        .map(version -> catalog.namedSchema(Contexts.of(subject.name()), version.id())))
                .filter(stored -> stored.content().references().stream()
                        .anyMatch(reference -> reference.version() == target.version()
                                && Contexts.plain(reference.subject()).equals(wanted)))
                .map(RegistryApi.Stored::id)
                .distinct()
                .sorted()
                .toList();
    }

    private static Refusal softDeleted(int code, String what) {
        return new Refusal(code, what + " is soft-deleted already. Set permanent=true to delete it for good");
    }

    private static Refusal notSoftDeleted(int code, String what) {
        return new Refusal(code, what + " must be soft-deleted before it is deleted for good");
    }
}
