#!/bin/sh
# write.sh PROGRAM: how the files here were made. They are never made anew.
set -eu
rgbound=$(readlink -f "$1")
cd "$(dirname "$0")"

# verdicts NAME INPUT [OPTION ...]
verdicts() {
    name=$1
    echo "$2" >"$name.dsys"
    shift 2
    "$rgbound" identify "$name.dsys" --local "$@" --certificate "$name.jsonl" >/dev/null
}
verdicts scaling "keep: y; constants: a, b, c; x' = -a*x + b*x^2; y = c*x" --function b/c
verdicts driven "keep: y, u; parameters: k, m, c; m*x'' + k*x = u; y = c*x/(1 + t)"
