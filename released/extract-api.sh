#!/bin/sh
# Writes the baseline of the API check from an installation of a release: its unpacked archive, or launcher/target/home.
# Only the exported classes are kept, so that the check covers no internal package, whatever its name.
set -eu
home=$(cd "${1:?usage: extract-api.sh INSTALLATION}" && pwd)
here=$(cd "$(dirname "$0")" && pwd)

extract() {
    bundle=$1
    shift
    scratch=$(mktemp -d)
    (cd "$scratch" && jar xf "$home/system/org/meniscus/$bundle"/*/*.jar &&
        find "$@" -name '*.class' | sort | xargs jar --create --no-manifest --file "$here/$bundle.jar")
    rm -r "$scratch"
}

extract org.meniscus.api org/meniscus/api
extract org.meniscus.fem org/meniscus/fem -maxdepth 1
extract org.meniscus.host org/meniscus/host -maxdepth 1
