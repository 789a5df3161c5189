#!/usr/bin/env bash
# shellcheck source=tests/cli/common.sh
source "$(dirname "$0")/common.sh"

# json_after FILE TEXT N: the number on the Nth line after the first that holds TEXT.
json_after() { grep -m1 -F -A "$3" -- "$2" "$1" | tail -1 | sed 's/.*: //; s/[ ,]//g'; }

# Sand's time of constant-current.toml at 10 µA.
sand="3.14159265 * 1e-9 * (96485.332 * 7.07e-6 / 2e-5) ^ 2"

# Surface amounts: the whole layer is oxidised, and nothing is dissolved.
succeeds simulate monolayer.toml --summary layer.json --profiles layer.csv --plot layer.svg --report layer.html
holds err "4e-06 mol/m²"
holds err "The profiles have no species"
near "$(json_after layer.json '"Fc+": {' 3)" 4e-6 1e-4
holds layer.json '"step_ends": []'
holds layer.svg "Adsorbed / pmol cm⁻²"
holds layer.html '<figure id="surface">'

# Current control: steps that end at their cut-offs, and profiles over the real duration.
succeeds simulate constant-current.toml --summary steps.json --profiles profiles.csv --plot steps.svg --report steps.html
near "$(json_after steps.json '"step_ends"' 1)" "$sand" 2e-4
near "$(json_after steps.json '"step_ends"' 2)" "$sand * 4 / 3" 2e-4
holds err "2  1.218"
holds err "V in the potential"
if grep -q "warning\|largest current" err; then fail "$(cat err)"; fi
equal "$(column_of profiles.csv time_s | uniq | grep -c .)" 11
near "$(column_of profiles.csv time_s | tail -1)" "$sand * 4 / 3" 4e-4
holds steps.svg 'aria-label="Potential against Time"'
holds steps.html '<section id="steps">'

succeeds simulate constant-current.toml --profiles profiles.csv --profile-times 9s,1s,6s --summary steps.json
equal "$(column_of profiles.csv time_s | uniq)" 1
holds err "no profile at 6 s or later: 2 of the 3 times"
holds steps.json "no profile at 6 s"

# A cut-off that is passed from the start.
succeeds simulate constant-current.toml --set "program.steps=[{ current = '-10 uA', duration = '1 s', until = '0.5 V' }]" \
  --set electrode.capacitance=1uF --profiles profiles.csv --plot steps.svg --report steps.html
equal "$(column_of profiles.csv time_s | uniq)" 0

# A current that is raised and lowered has no peak.
bump="{ current = '-1 uA', duration = '1 s' }, { current = '-10 uA', duration = '1 s' }, { current = '-9 uA', duration = '1 s' }"
succeeds simulate constant-current.toml --set "program.steps=[$bump]" --summary steps.json
holds steps.json '"peaks": []'

# A current that the cell cannot sustain.
too_long=(simulate constant-current.toml --set program.steps.1.until=)
status_is 1 "$emuvolt" "${too_long[@]}"
holds err "cannot sustain"
holds err "standard output"
near "$(sed -n 's/.*at t = \([0-9.]*\) s.*/\1/p' err)" "$sand" 2e-4
equal "$(column_of out time_s | tail -1)" 3.65
cp out so-far.csv

echo old >old.json
status_is 1 "$emuvolt" "${too_long[@]}" -o curve.csv --summary old.json --plot new.svg
same_files curve.csv so-far.csv
equal "$(cat out old.json)" old
[[ ! -e new.svg ]] || fail "a plot was written"

echo old >curve.csv
for name in curve.partial.csv curve.partial-2.csv; do
  status_is 1 "$emuvolt" "${too_long[@]}" -o curve.csv
  holds err "went to $name"
  same_files "$name" so-far.csv
done
equal "$(cat curve.csv)" old
equal "$(find . -name '.emuvolt-*')" ""

# A sweep's rows give the steps' ends, and its curves differ in length.
succeeds sweep constant-current.toml --vary program.steps.1.current=-10uA,-20uA --curves curves.csv --plot family.svg
equal "$(head -1 out)" \
  "program.steps.1.current,run,step_1_end_s,step_2_end_s,min_potential_V,max_potential_V,error_estimate,warnings,error"
near "$(cell out step_1_end_s 1)" "$sand" 2e-4
near "$(cell out step_1_end_s 2)" "$sand / 4" 2e-4
near "$(column_of curves.csv run | grep -c 1)" "$sand * 4 / 3 / 0.005" 2e-3
holds family.svg 'Potential against Time"'
refuses "--peaks = 3: this has no effect" sweep constant-current.toml --vary temperature=290K,300K --peaks 3
status_is 1 "$emuvolt" sweep constant-current.toml --set program.steps.1.until= --vary program.steps.1.duration=1s,5s
near "$(cell out step_1_end_s 1)" 1 1e-12
holds out "cannot sustain"
equal "$(cell out step_1_end_s 2)" ""

# Where one run has no χ, its surface amounts stay in their column.
succeeds sweep stripping.toml --vary "species.Cu2+.concentration=1mM,0mM" --set "solid.Cu(s).amount=1e-8mol/cm2" \
  --set program.start=0.1V --set program.sample_every=20mV --curves curves.csv
equal "$(grep '^0,2,0,' curves.csv | cut -d, -f7-)" ",0.0001"
equal "$(head -1 curves.csv | cut -d, -f7-)" "chi,Cu(s)_mol_m2"

# The return peak of a second wave, on the tail of a first wave that is ten times as large.
tail_case=(reversible.toml --set "electron_transfer.2.equation=C + e = D" --set electron_transfer.2.formal_potential=-0.4V
  --set species.C.concentration=0.1mM --set species.C.diffusion=1e-5cm2/s --set species.D.diffusion=1e-5cm2/s
  --set program.vertices.1=-0.6V)
succeeds simulate "${tail_case[@]}" --summary tail.json --report tail.html
equal "$(grep -c "anodic sweep, negative current" err)" 1
equal "$(grep -c '"opposite_sign": true' tail.json)" 2 # In `peaks` and in `chi_peaks`.
holds tail.html "anodic sweep, negative current"
succeeds sweep "${tail_case[@]}" --vary temperature=298K
holds out "Anodic peak 1 is named for its sweep: its current is negative."
