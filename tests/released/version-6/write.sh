#!/bin/sh
# write.sh PROGRAM: how the files here were made. They are never made anew.
set -eu
rgbound=$(readlink -f "$1")
cd "$(dirname "$0")"

# solutions NAME INPUT
solutions() {
    echo "$2" >"$1.dsys"
    "$rgbound" check "$1.dsys" --incomplete --certificate "$1.jsonl" >/dev/null
}
solutions functions "y' = exp(-y); solution: y = log(t + C)"
solutions implicit "y*y' + t = 0; solution: y^2 + t^2 = C; solution: y = I*t"
solutions partial "independent: x, y; u[x] = y*u; solution: u = C*exp(x*y)"
