#!/bin/sh
# Runs Maven: the one on PATH if there is one, and otherwise a pinned release that it fetches once and checks.
# MAVEN_ARCHIVE_URL names another place for that release's archive.
set -eu

if command -v mvn >/dev/null 2>&1; then
  exec mvn "$@"
fi

version=3.9.16
sha512=831a8591fe20c8243b1dbe7d71e3244f31d1665b0804b2e825e38cbbe5ce0cafb8338851f90780735568773e0a6cd07bbec107cda0b896b008b861075358b6f6
url=${MAVEN_ARCHIVE_URL:-https://archive.apache.org/dist/maven/maven-3/$version/binaries/apache-maven-$version-bin.tar.gz}
home=${XDG_CACHE_HOME:-$HOME/.cache}/wireshift/apache-maven-$version

fail() {
  echo "mvnw: $1; install Maven 3.8 or newer, or set MAVEN_ARCHIVE_URL" >&2
  exit 3
}

if [ ! -x "$home/bin/mvn" ]; then
  mkdir -p "$(dirname "$home")"
  work=$(mktemp -d "$home.XXXXXX")
  trap 'rm -rf "$work"' EXIT
  echo "Fetching Maven $version" >&2
  if command -v curl >/dev/null 2>&1; then
    curl -fsSL -o "$work/maven.tgz" "$url" || fail "cannot fetch $url"
  else
    wget -q -O "$work/maven.tgz" "$url" || fail "cannot fetch $url with curl or wget"
  fi
  found=$( (sha512sum "$work/maven.tgz" 2>/dev/null || shasum -a 512 "$work/maven.tgz") | cut -d ' ' -f 1)
  [ "$found" = "$sha512" ] || fail "$url has the wrong checksum"
  tar -xzf "$work/maven.tgz" -C "$work"
  [ -d "$home" ] || mv "$work/apache-maven-$version" "$home"
  rm -rf "$work"
fi
exec "$home/bin/mvn" "$@"
