#!/usr/bin/env bash
# A type that misses its concept must get one short compiler error that says what it lacks.
# Usage: policy_messages.sh COMPILER [FLAG...]
set -euo pipefail

messages=$("$@" -std=c++20 -fsyntax-only -x c++ - 2>&1 <<'PROGRAM' || true
#include <emuvolt/simulator.hpp>
using namespace emuvolt;
struct Wrong {};
void run(const Model& model) {
  Simulator profile{model, Wrong{}};
  Simulator homogeneous{model, OnePhase{}, Wrong{}};
  Simulator electrode{model, OnePhase{}, PhaseTransfer{}, Wrong{}};
  Simulator stepper{model, OnePhase{}, PhaseTransfer{}, ButlerVolmer{}, Wrong{}};
}
PROGRAM
)

fail() {
  printf '%s\n%s\n' "$messages" "$1"
  exit 1
}

for advice in 'a profile is' 'homogeneous kinetics need' 'electrode kinetics need' 'a stepper needs'; do
  grep -q "error.*$advice" <<<"$messages" || fail "no error says: $advice"
done
[ "$(grep -c 'error:' <<<"$messages")" -eq 4 ] || fail 'expected one error for each of the four mistakes'
[ "$(wc -l <<<"$messages")" -le 120 ] || fail 'expected at most 30 lines for each mistake'
