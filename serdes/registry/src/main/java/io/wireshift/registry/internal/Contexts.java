package io.wireshift.registry.internal;

import org.jspecify.annotations.Nullable;

/** Subjects in contexts: {@code :.staging:orders} is the subject {@code orders} of the context {@code .staging}. */
final class Contexts {
    static final String DEFAULT = ".";

    private Contexts() {}

    static boolean isQualified(@Nullable String subject) {
        return subject != null && subject.startsWith(":.");
    }

    static String of(@Nullable String subject) {
        if (subject == null || !isQualified(subject)) {
            return DEFAULT;
        }
        int end = subject.indexOf(':', 1);
        return subject.substring(1, end < 0 ? subject.length() : end);
    }

    /** Returns a subject's name within its context, which is empty for the context itself. */
    static String nameOf(String subject) {
        return isQualified(subject)
                ? subject.substring(Math.min(subject.length(), of(subject).length() + 2))
                : subject;
    }

    static String qualify(String context, String name) {
        return context.equals(DEFAULT) ? name : ":" + context + ":" + name;
    }

    /** Returns the one spelling of a subject, in which the default context goes unnamed. */
    static String plain(String subject) {
        return qualify(of(subject), nameOf(subject));
    }

    /** Puts a referenced subject in the context of the subject that refers to it, unless it names its own. */
    static String beside(@Nullable String parent, String subject) {
        return isQualified(subject) ? subject : qualify(of(parent), subject);
    }
}
