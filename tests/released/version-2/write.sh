#!/bin/sh
# write.sh PROGRAM: how the files here were made. They are never made anew.
set -eu
rgbound=$(readlink -f "$1")
cd "$(dirname "$0")"

# certificate NAME INPUT COMMAND [OPTION ...]
certificate() {
    name=$1 command=$3
    echo "$2" >"$name.dsys"
    shift 3
    "$rgbound" "$command" "$name.dsys" "$@" --certificate "$name.jsonl" >/dev/null
}
certificate converted "ranking: y >> x; y^2 = x'" convert --to "x >> y"
certificate union "ranking: y >> x; component: (y - x)*(y - 1); component: x' = y^3" convert --to "x >> y"
certificate route "ranking: x >> y; x' = y; y' = -x" decompose --route convert
certificate eliminated "x' = u - x; y = x" eliminate --keep y,u --ranking "y >> u"
certificate forgotten "constants: a; parameters: b; y = a*t + b" eliminate --forget a,b
certificate disjoint "ranking: x >> a; x^2 = a" decompose --form disjoint
