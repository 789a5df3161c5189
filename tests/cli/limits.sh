#!/usr/bin/env bash
# Every stated limit gives a clear refusal within 200 MB and 5 s of processor time.
# shellcheck source=tests/cli/common.sh
source "$(dirname "$0")/common.sh"

with() { cat reversible.toml - >"$1"; }
seq 100000 | sed 's|.*|[species.S&]\ndiffusion = "1 m2/s"|' | with species.toml
seq 65 | sed 's|.*|[[electron_transfer]]\nequation = "A + e = B"\nformal_potential = "0 V"|' | with transfers.toml
(echo x_nm,oil && seq 5001 | sed 's/$/,0.5/') >points.csv
truncate -s 1G huge

# Sanitizers reserve terabytes of address space and are many times slower, so they run without the caps.
if (ulimit -v 200000 && "$emuvolt" --version) >/dev/null 2>&1; then ulimit -v 200000 -t 5; fi

refuses "ten million" simulate reversible.toml --set program.sample_every=0.1uV
refuses "ten million" simulate reversible.toml --set program.sample_every=1e-300V
refuses "ten million" simulate reversible.toml --set program.cycles=1000000000
refuses "ten million" simulate double-step.toml --set program.sample_every=1ps
refuses "ten million" simulate square-wave.toml --set program.step=1e-12V
refuses "ten million" simulate double-step.toml --set program.technique=tabulated --set "program.time=[0 s, 1 h]" \
  --set "program.potential=[0 V, 1 V]" --set program.sample_every=1ns
refuses "ten million" sweep reversible.toml --set program.cycles=1000000 --vary temperature=280K:300K:1000000
refuses "whole number" simulate reversible.toml --set program.cycles=1e30
refuses "numerics.potential_step" simulate fig6.toml --set numerics.method=paper --set numerics.potential_step=1e-12
refuses "numerics.tolerance" simulate reversible.toml --set numerics.tolerance=1e-7
refuses "64 species" simulate species.toml
refuses "64" simulate transfers.toml
refuses "two molecules a side" simulate reversible.toml --set "reaction.1.equation=3 B -> A" \
  --set "reaction.1.forward=1 M-2 s-1"
refuses "from 1 to 8" simulate reversible.toml --set "electron_transfer.1.equation=A + 9 e = B"
refuses "50 V" simulate reversible.toml --set program.start=51V
refuses "256 MB" read huge
refuses "10000" fit absent.toml --starts 10001
refuses "5000" simulate viologen-dimer.toml --set medium.file=points.csv
refuses "16 MB" simulate huge
refuses "16 MB" simulate /dev/zero
refuses "8 MB" simulate viologen-dimer.toml --set medium.file=huge
refuses "10000" simulate reversible.toml --profiles profiles.csv --profile-times 0s:1s:10001
refuses "100000000" sweep reversible.toml --vary temperature=280K:300K:99999999999999999999
refuses "100000000" sweep reversible.toml --vary temperature=280K:300K:100000 --vary electrode.area=1mm2:2mm2:100000
refuses "1024" sweep reversible.toml --vary temperature=280K --jobs 1025
