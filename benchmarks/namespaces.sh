#!/bin/sh
# Runs two ranks over TCP between two network namespaces, kills one, resumes, and compares with an unbroken run.
# Needs root, iproute2 and Open MPI. The namespaces have no route to anything else.
set -eu
root=$(cd "$(dirname "$0")/.." && pwd)
"$root/meniscus" --version
work=$(mktemp -d)
a=meniscus-a-$$
b=meniscus-b-$$
trap 'ip netns delete $a; ip netns delete $b; rm -rf "$work"' EXIT
ip netns add $a
ip netns add $b
ip link add wire netns $a type veth peer name wire netns $b
ip -n $a address add 10.77.0.1/24 dev wire
ip -n $b address add 10.77.0.2/24 dev wire
for namespace in $a $b; do
    ip -n $namespace link set lo up
    ip -n $namespace link set wire up
done

# What mpirun calls in place of ssh.
cat >"$work/agent" <<END
#!/bin/sh
shift
exec ip netns exec $b unshare --uts sh -c "hostname second; \$*"
END
chmod +x "$work/agent"

run() {
    ip netns exec $a mpirun --allow-run-as-root -n 2 --host 10.77.0.1,10.77.0.2 --bind-to none \
        --mca plm_rsh_agent "$work/agent" --mca pml ob1 --mca btl tcp,self \
        --mca btl_tcp_if_include wire --mca oob_tcp_if_include wire \
        "$root/meniscus" run "$root/examples/vortex.toml" --threads 1 \
        --set mesh.cells=40 --set time.end=2 --set output.checkpoint_every=20 "$@"
}

run -o "$work/unbroken"
run -o "$work/killed" &
running=$!
until grep -qs '^110,' "$work/killed/history.csv"; do
    kill -0 $running
    sleep 0.02
done
for process in $(ip netns pids $b); do
    if [ "$(cat "/proc/$process/comm" 2>/dev/null)" = java ]; then
        kill -9 "$process"
    fi
done
if wait $running; then
    echo "the run outlived its rank" >&2
    exit 1
fi
run -o "$work/killed" --resume
cmp "$work/unbroken/history.csv" "$work/killed/history.csv"
echo "The resumed run has the same history. Bytes over the wire: $(ip netns exec $b cat /sys/class/net/wire/statistics/rx_bytes)"
