#!/bin/sh
# write.sh PROGRAM: how the files here were made. They are never made anew.
set -eu
rgbound=$(readlink -f "$1")
cd "$(dirname "$0")"

# relations NAME INPUT [OPTION ...]
relations() {
    name=$1
    echo "$2" >"$name.dsys"
    shift 2
    "$rgbound" eliminate "$name.dsys" "$@" --certificate "$name.jsonl" >/dev/null
}
relations rational "parameters: p; x' = p*u/(2*x); y = x^2 + t" --keep y,u
relations tower "ranking: x, w >> z, y; x' = 1; w' = 1; y = x^2; z = w^2" --keep y,z
relations forgetting "constants: a; x' = a; y = x" --keep y --forget a
