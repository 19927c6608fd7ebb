#!/bin/bash
# How the command is linked, and how it finds its plug-ins.
# shellcheck source=tests/cli/expect.sh
source "$(dirname "$0")/expect.sh"

built=$nanozinc
cat >model.mzn <<'MZN'
include "all_different.mzn";
array[1..3] of var 1..3: x;
constraint all_different(x);
solve maximize 100 * x[1] + 10 * x[2];
MZN
solves() { run 0 model.mzn "$@" && prints 'x = [3, 2, 1];' ---------- ==========; }

readelf --dynamic "$built" >out 2>err
has out PIE
has out BIND_NOW
lacks out gecode
for plugin in "$built"-plugins/*.so; do
  nm --dynamic --defined-only --just-symbols "$plugin" >out
  prints nanozinc_plugin
done

mkdir elsewhere
ln -s "$built" elsewhere/link
nanozinc=elsewhere/link
solves
run 0 --solvers
has out 'Gecode (gecode, default)'
if [[ -e $built-plugins/cbc.so ]]; then
  has out 'CBC (cbc)'
  solves --solver coin-bc
fi

cp "$built" moved
nanozinc=./moved
run 1 model.mzn
has err 'there is no plug-in for'

# A description is enough for all but solving.
mkdir nanozinc-plugins
cp "$built"-plugins/gecode.plugin nanozinc-plugins
run 0 -c model.mzn
has model.fzn all_different
run 0 --solvers
has out Gecode
lacks out 'CBC (cbc)'
run 1 model.mzn
has err 'cannot load the plug-in'
cp "$built"-plugins/gecode.so nanozinc-plugins
solves

# The library for integers serves wherever it can, and nowhere else.
if [[ -e $built-plugins/gecode-integers.so ]]; then
  readelf --dynamic "$built"-plugins/gecode-integers.so >out
  lacks out gecodeset
  lacks out gecodefloat
  cp "$built"-plugins/gecode-integers.so nanozinc-plugins
  echo 'var set of 1..2: s; constraint card(s) = 2 \/ card(s) > 5;' >set.mzn
  echo 'var 1..2: x; var 0.0..9.0: f; constraint f = x * x; solve maximize f;' >float.mzn
  echo 'var 1..3: x; constraint [{1}, {2}, {1}][x] = {2};' >constant_sets.mzn
  cat >restart.mzn <<'MZN'
include "experimental/on_restart.mzn";
var 1..2: x;
predicate step() = uniform(0.0, 1.0) < 2.0 * x;
solve :: on_restart("step") :: restart_limit(3) maximize x;
MZN
  run 0 set.mzn && prints 's = 1..2;' ----------
  run 0 float.mzn && has out 'f = 4.0;'
  run 0 constant_sets.mzn && prints 'x = 2;' ----------
  run 0 restart.mzn && has out 'x = 2;'
  rm nanozinc-plugins/gecode.so
  solves
  run 1 set.mzn
  has err 'cannot load the plug-in'
fi
