#!/bin/sh
# Stands in for `node`, and runs Windows's node.exe under Wine. There Node's standard streams must be plain files,
# and open both ways if Node is to describe them.
streams=$(mktemp -d)
trap 'rm -rf "$streams"' EXIT
cat >"$streams/in"
wine "$VAXKIT_NODE_EXE" "$@" 0<>"$streams/in" 1<>"$streams/out" 2<>"$streams/err" &
trap 'kill -KILL $!; exit 1' TERM
wait $!
code=$?
cat "$streams/out"
cat "$streams/err" >&2
exit $code
