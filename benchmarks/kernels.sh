#!/bin/sh
# Measures the matrix product against a plain read of as many bytes, with JMH, on two threads. Scores are in GB/s.
set -eu
cd "$(dirname "$0")/.."
mvn -B -q -Dquick -Pjmh -pl benchmarks/kernels -am package
target=benchmarks/kernels/target
exec java -cp "$target/classes:$target/dependency/*" org.openjdk.jmh.Main "$@"
