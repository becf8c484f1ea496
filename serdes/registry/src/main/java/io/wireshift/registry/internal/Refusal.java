package io.wireshift.registry.internal;

import io.wireshift.NotAuthorizedException;
import io.wireshift.SetupException;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;

/** An error answer of the REST API. It never leaves this package: {@link CachingRegistry} gives it its kind. */
final class Refusal extends RuntimeException {
    static final int NO_SUBJECT = 40401;
    static final int NO_VERSION = 40402;
    static final int NO_SCHEMA = 40403;
    static final int SUBJECT_SOFT_DELETED = 40404;
    static final int SUBJECT_NOT_SOFT_DELETED = 40405;
    static final int VERSION_SOFT_DELETED = 40406;
    static final int VERSION_NOT_SOFT_DELETED = 40407;
    static final int NO_SUBJECT_LEVEL = 40408;
    static final int NO_SUBJECT_MODE = 40409;
    static final int INCOMPATIBLE = 40901;
    static final int BAD_SCHEMA = 42201;
    static final int BAD_VERSION = 42202;
    static final int BAD_LEVEL = 42203;
    static final int BAD_MODE = 42204;
    static final int NOT_ALLOWED = 42205;
    static final int STILL_REFERENCED = 42206;
    static final int ID_MISMATCH = 42207;
    static final int BAD_SUBJECT = 42208;
    static final int TOO_LARGE = 42209;
    static final int STORE_FAILED = 50001;

    private static final long serialVersionUID = 1L;

    private final int code;

    /** The code is a registry's five digits, or a bare HTTP status. */
    Refusal(int code, String message) {
        super(message, null, false, false);
        this.code = code;
    }

    int code() {
        return code;
    }

    int status() {
        return code < 1000 ? code : code / 100;
    }

    /** A bare 404 does not count: it comes from a wrong URL, and says nothing of what the registry holds. */
    boolean isNotFound() {
        return code >= NO_SUBJECT && code <= NO_SCHEMA;
    }

    static <T> Optional<T> unlessNotFound(Supplier<T> request) {
        return unless(Refusal::isNotFound, request);
    }

    /** Returns a request's answer, or nothing if it meets a refusal that the caller expects. */
    static <T> Optional<T> unless(Predicate<Refusal> expected, Supplier<T> request) {
        try {
            return Optional.of(request.get());
        } catch (Refusal e) {
            if (expected.test(e)) {
                return Optional.empty();
            }
            throw e;
        }
    }

    boolean isRejection() {
        return status() == 401 || status() == 403;
    }

    SetupException asSetupFault(String action) {
        String message = "the registry refused to " + action + " (error " + code + "): " + getMessage();
        return isRejection() ? new NotAuthorizedException(message) : new SetupException(message);
    }

    @Override
    public String getMessage() {
        return String.valueOf(super.getMessage());
    }
}
