package io.wireshift.registry.internal;

import io.wireshift.SetupException;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One server of a registry.
 *
 * @param base its URL with no credentials and no last slash, fit for messages
 * @param userInfo the {@code user:password} that the URL held
 */
record Endpoint(String base, @Nullable String userInfo) {
    static List<Endpoint> parseAll(String urls) {
        List<Endpoint> endpoints = new ArrayList<>();
        for (String url : urls.split(",", -1)) {
            if (!url.isBlank()) {
                endpoints.add(parse(url.strip(), endpoints.size() + 1));
            }
        }
        return List.copyOf(endpoints);
    }

    private static Endpoint parse(String url, int position) {
        URI uri;
        try {
            uri = new URI(url);
        } catch (URISyntaxException e) {
            throw malformed(position);
        }
        // An unescaped / ? or # in a password would move the rest of it into the path, query or fragment.
        if (!url.matches("(?i)https?://[^/?#]+(/[^?#@]*)?") || uri.getHost() == null || uri.getPort() > 65_535) {
            throw malformed(position);
        }
        String port = uri.getPort() < 0 ? "" : ":" + uri.getPort();
        String path = uri.getRawPath().replaceFirst("/+$", "");
        return new Endpoint(uri.getScheme() + "://" + uri.getHost() + port + path, uri.getUserInfo());
    }

    /** Names the URL by its position, since its text may hold a password. */
    private static SetupException malformed(int position) {
        return new SetupException("registry URL number " + position
                + " is not http(s)://[user:password@]host[:port][/path]; percent-encode any punctuation in the"
                + " password, and use a host name with no underscore");
    }

    @Override
    public String toString() {
        return base;
    }
}
