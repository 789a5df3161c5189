#!/usr/bin/env bash
# shellcheck source=tests/cli/common.sh
source "$(dirname "$0")/common.sh"

first_number() { awk -F'[:,] *' -v name="\"$2\"" '$1 ~ name { print $2; exit }' "$1"; }

succeeds --version
holds out "emuvolt "
succeeds simulate --help
holds out "--profile-times"
refuses "simulate"
refuses "--help" simulate reversible.toml --nonsense
refuses "did you mean simulate?" simulat reversible.toml

# The reversible peak is 0.4462947 F A c sqrt(D F v / RT), 1.108949 RT/F beyond the formal potential.
succeeds simulate reversible.toml --set numerics.tolerance=1e-6 --set program.start=0.5V --summary summary.json
equal "$(head -n 1 out)" "time_s,potential_V,current_A,A_B_A,chi"
equal "$(wc -l <out)" 1602
near "$(first_number summary.json chi)" -0.4462947 2e-6
near "$(first_number summary.json current_A)" "-0.4462947 * 96485.332 * 7.07e-6 * sqrt(1e-9 * 0.1 / 0.02569258)" 2e-6
near "$(first_number summary.json potential_V)" "-1.108949 * 0.02569258" 1e-3
for field in '"format": 1' '"version"' '"error_estimate"' '"mass_balance"' '"warnings": []'; do
  holds summary.json "$field"
done
holds err "cathodic  -0.0285 V"

# A file gets what standard output would, and the case may come from standard input.
succeeds simulate --set "program.scan_rate=20 mV/s" fig7.toml -o curve.csv
equal "$(cat out)" ""
sed 's|10 mV/s|0.02 V/s|' fig7.toml | succeeds simulate -
same_files out curve.csv
holds curve.csv "current_A,A_B_oil_A,A_B_water_A,B_C_oil_A,B_C_water_A"
succeeds simulate square-wave.toml
holds out "current_A,forward_A,reverse_A"

# At the formal potential, a Nernstian surface holds equal amounts.
succeeds simulate reversible.toml --profiles profiles.csv --profile-times 3s,12s --profile-times 1s:2s:2
equal "$(column_of profiles.csv time_s | uniq | xargs)" "1 2 3 12"
grep -E '^time_s|^3,' profiles.csv >formal.csv
near "$(cell formal.csv A_mol_m3 1)" 0.5 1e-3
near "$(cell formal.csv B_mol_m3 1)" 0.5 1e-3
succeeds simulate fig6.toml --profiles profiles.csv
equal "$(column_of profiles.csv time_s | uniq | wc -l)" 11
near "$(cell profiles.csv oil_fraction 1)" "0.1 + 0.75 / (1 + exp(-5))" 1e-9
refuses "not within the program" simulate reversible.toml --profiles profiles.csv --profile-times 13s
refuses "--profiles" simulate reversible.toml --profile-times 1s

# Warnings reach standard error, with or without a summary.
succeeds simulate fig8-anisotropic.toml --set numerics.method=paper
holds err "warning: "

refuses "no such file" simulate absent.toml
refuses "did you mean scan_rate?" simulate reversible.toml --set program.scanrate=1V/s
refuses "the unit is missing" simulate reversible.toml --set program.scan_rate=1
refuses "KEY=VALUE" simulate reversible.toml --set program.scan_rate
sed 's/7.07/-7.07/' reversible.toml >negative.toml
refuses "negative.toml:5: electrode.area" simulate negative.toml
