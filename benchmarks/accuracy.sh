#!/bin/sh
# Prints the rows of the tables in docs/accuracy.md that need rays or particles. Takes a few minutes.
set -eu
cd "$(dirname "$0")/.."
mvn -B -q -pl itests/verification -am -Dtest=Figures -Dsurefire.failIfNoSpecifiedTests=false verify | grep -ao '| .* |$'
