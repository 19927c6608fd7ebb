#!/bin/bash
# Sourced by the tests of the command, whose first argument is its path. They run in a scratch
# folder, and fail at their end if any expectation did.
set -u
nanozinc=$(realpath "$1")
scratch=$(mktemp -d)
failures=0
trap 'rm -rf "$scratch"; exit $((failures > 0))' EXIT
cd "$scratch" || exit 1

# run STATUS ARGUMENT...: runs the command, leaving what it prints in the files out and err.
run() {
  local wanted=$1
  shift
  timeout 60 "$nanozinc" "$@" >out 2>err
  ends_with $? "$wanted"
}

fail() {
  failures=$((failures + 1))
  printf 'line %s: %s\n--- out\n%s\n--- err\n%s\n\n' "${BASH_LINENO[-2]}" "$1" \
    "$(head -n 40 out)" "$(head -n 40 err)"
}

ends_with() { (($1 == $2)) || fail "the exit status is $1, not $2"; }

# prints LINE...: standard output is exactly these lines.
prints() { [[ $(<out) == "$(printf '%s\n' "$@")" ]] || fail "expected:$(printf '\n%s' "$@")"; }

# has FILE TEXT
has() { grep -qF -- "$2" "$1" || fail "$1 lacks: $2"; }

lacks() { ! grep -qF -- "$2" "$1" || fail "$1 has: $2"; }
