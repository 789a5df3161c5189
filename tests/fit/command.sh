#!/usr/bin/env bash
# Fit files and `emuvolt fit`. The arguments are the command and examples/fit.
# shellcheck source=tests/fit/common.sh
source "$(dirname "$0")/common.sh"

# Tied keys, a curve's own settings, a file without times, and a key that the case leaves at infinity.
measure one.csv --set $rate=0.004cm/s --set $potential=20mV
measure two.csv --set $rate=0.004cm/s --set $potential=20mV --set species.A.concentration=3mM --set program.scan_rate=1V/s
cut -d, -f2,3 two.csv >untimed.csv
fit_file "$(data one.csv)" "$(data untimed.csv 'scan_rate = "1 V/s"' 'set = { species.A.concentration = "3 mM" }')" \
  "$diffusion" "$(free $potential)" "$(free $rate)"
fits fit.toml --set species.A.diffusion=1e-4cm2/s --set $potential=-0.2V --fitted-case fitted.toml
equal "$(field converged)" true
near "$(field_after species.A.diffusion start)" 1e-8 1e-9
near "$(field_after species.A.diffusion value)" 7e-10 1e-3
near "$(field_after $potential value)" 0.02 1e-3
near "$(field_after $rate value)" 4e-5 1e-3
holds err "$rate has no starting guess"
equal "$(head -n 1 out)" curve,time_s,potential_V,measured_A,model_A,baseline_A,residual_A,counted
equal "$(wc -l <out)" 483
holds fitted.toml 'technique = "cyclic"'
reproduces fitted.toml

# The number of threads changes nothing.
succeeds fit fit.toml --starts 2 --seed 7 --jobs 1 -o serial.csv
succeeds fit fit.toml --starts 2 --seed 7 --jobs 3 -o parallel.csv
same_files serial.csv parallel.csv

# A fit that does not converge is a failure that shows its values and changes no file, unless it is allowed.
status_is 1 "$emuvolt" fit fit.toml --max-iterations 1 -o serial.csv --summary unconverged.json
holds err "nothing was written"
holds err species.A.diffusion
same_files serial.csv parallel.csv
[[ ! -e unconverged.json ]] || fail "a failed fit wrote its summary"
fits fit.toml --max-iterations 1 --allow-unconverged
equal "$(field converged) $(field stop)" "false iteration_limit"

# The second cycle of a run that waited at an active potential, with a blank.
charging=(--set program.start=0V --set "program.vertices=[-0.3V,0.3V]" --set program.cycles=2
  --set program.quiet_time=4s --set electrode.capacitance=20uF)
measure cycles.csv "${charging[@]}"
measure blank.csv "${charging[@]}" --set species.A.concentration=1e-9mM
sed -i 2d cycles.csv blank.csv
fit_file '[program]' 'quiet_time = "4.05 s"' "$diffusion" \
  "$(data cycles.csv 'blank = "blank.csv"' 'cycle = 2' 'window = ["0.25 V", "-0.25 V"]' 'baseline = "linear"')"
fits fit.toml --set species.A.diffusion=1e-6cm2/s --fitted-case fitted.toml
near "$(field_after species.A.diffusion value)" 7e-10 2e-3
near "$(field points)" 202 0.01
holds fitted.toml 'quiet_time = "4.05 s"'

# Potential steps are written back as a table.
"$emuvolt" simulate couple.toml --set program.technique=steps --set program.sample_every=10ms \
  --set 'program.steps=[{potential="-0.2 V",duration="1 s"},{potential="0.2 V",duration="1 s"}]' 2>/dev/null |
  cut -d, -f1-3 >steps.csv
fit_file "$(data steps.csv 'sign = "anodic-positive"')" "$diffusion"
fits fit.toml --set species.A.diffusion=1e-6cm2/s --fitted-case fitted.toml
near "$(field_after species.A.diffusion value)" 7e-10 1e-3
holds fitted.toml 'technique = "tabulated"'
reproduces fitted.toml

# The example's curves come from an independent solver.
fits emulsion.toml --set numerics.tolerance=1e-3
near "$(field_after medium.oil_at_electrode value)" 0.7 0.02
near "$(field_after medium.midpoint value)" 6e-6 0.02

# Mistakes are named with their lines, and leave the outputs alone.
echo good >kept.csv
rejects() { fit_file "${@:2}" && refuses "$1" fit fit.toml -o kept.csv; }
one=$(data one.csv)
rejects "at least one table [[fit.parameter]]" "$one"
rejects "at least one table [[fit.data]]" "$diffusion"
rejects "fit.toml:14: fit.data.1.windw" "$(data one.csv 'windw = 1')" "$diffusion"
rejects "expected two potentials" "$(data one.csv 'window = "0 V"')" "$diffusion"
rejects "there is no file" "$(data absent.csv)" "$diffusion"
rejects "give scan_rate" "$(data untimed.csv)" "$diffusion"
rejects "one.csv: there is no cycle 2" "$(data one.csv 'cycle = 2')" "$diffusion"
rejects "fit.toml:14: species.A.concentraton" "$(data one.csv 'set = { species.A.concentraton = "1 mM" }')" "$diffusion"
rejects "did you mean diffusion?" "$one" "$(free species.A.difusion)"
rejects "the unit is missing" "$one" "$(free species.A.diffusion 'min = 1e-10')"
rejects "fit.toml:16: species.A.diffusion = 7e-10: the starting guess must be from" "$one" "" \
  "$(free species.A.diffusion 'min = "1e-5 cm^2/s"')"
rejects "its unit differs" "$one" "$(free species.A.diffusion 'also = ["electrode.area"]')"
rejects "species.B.diffusion = ...: this key is fitted twice" "$one" "$diffusion" "$(free species.B.diffusion)"
rejects "the program comes from the data" "$one" "$(free program.scan_rate)"
rejects "no effect" "$one" "$(free electron_transfer.1.alpha)"
printf '%s\n' t/s,E/V,I/uA 0,0,5 1,0.1,5 2,0.14,5 3,0.17,5 4,0.2,5 5,0.6,5 >held_current.csv
cut -d, -f1,2 held_current.csv >rest.csv
rejects 'its technique is open circuit' "$(data rest.csv)" "$diffusion"
cut -d, -f1,3 held_current.csv >no_potential.csv
rejects 'its rows have no potential' "$(data no_potential.csv)" "$diffusion"
printf 'BIO-LOGIC MODULAR FILE' >cut.mpr
rejects 'cut short or corrupt' "$(data cut.mpr)" "$diffusion"
fit_file "$one" "$diffusion"
refuses "there is no film to compare" fit fit.toml --compare-film -o kept.csv
refuses "overwrite the input" fit fit.toml -o one.csv
equal "$(cat kept.csv)" good
