#!/usr/bin/env bash
# shellcheck source=tests/cli/common.sh
source "$(dirname "$0")/common.sh"

grid=(sweep reversible.toml --vary program.scan_rate=10mV/s:1V/s:3:log --vary "species.A.concentration=1 mM,3 mM")

# A reversible peak grows with the concentration and the root of the scan rate.
succeeds "${grid[@]}" -o peaks.csv --curves curves.csv --jobs 3
equal "$(column_of peaks.csv program.scan_rate | xargs)" "0.01 0.01 0.1 0.1 1 1"
equal "$(column_of peaks.csv species.A.concentration | xargs)" "1 3 1 3 1 3"
near "$(cell peaks.csv cathodic_peak_1_A 6)" "-0.4462947 * 96485.332 * 7.07e-6 * 3 * sqrt(1e-9 / 0.02569258)" 1e-4
near "$(cell peaks.csv cathodic_peak_1_A 6)" "30 * $(cell peaks.csv cathodic_peak_1_A 1)" 2e-4
equal "$(cell peaks.csv anodic_peaks 1)/$(cell peaks.csv anodic_peak_2_V 1)" "1/"

# The number of jobs changes nothing, and a kept curve is the one that simulate gives.
succeeds "${grid[@]}" --jobs 1
same_files out peaks.csv
succeeds simulate reversible.toml --set species.A.concentration=3mM
equal "$(grep '^0.1,3,4,' curves.csv | cut -d, -f4-)" "$(tail -n +2 out)"

succeeds sweep reversible.toml --vary electron_transfer.1.formal_potential=-0.1V:0.2V:4 --peaks 1
equal "$(column_of out electron_transfer.1.formal_potential | xargs)" "-0.1 0 0.1 0.2"

# A failed run is recorded among the others.
status_is 1 "$emuvolt" sweep fig6.toml --vary medium.oil_at_electrode=1.2,0.9,0.8 -o mixed.csv
holds err "1 of 3 runs failed"
equal "$(column_of mixed.csv cathodic_peaks | paste -sd/)" "/1/1"
holds mixed.csv "must be from 0 to 1"
equal "$(awk -F, '{ print NF }' mixed.csv | uniq | wc -l)" 1

# With nothing to show, the earlier result stays.
cp peaks.csv kept.csv
refuses "every run failed" sweep fig6.toml --vary medium.oil_at_electrode=2:3:2 -o peaks.csv
refuses "no effect" sweep reversible.toml --vary electrode.radius=1um:2um:1000 -o peaks.csv
same_files peaks.csv kept.csv

refuses "did you mean scan_rate?" sweep reversible.toml --vary program.scanrate=1V/s:2V/s:2
refuses "the unit is missing" sweep reversible.toml --vary program.scan_rate=1:2V/s:2
refuses "FROM:TO:COUNT" sweep reversible.toml --vary program.scan_rate=1V/s:2V/s
refuses "COUNT must be" sweep reversible.toml --vary program.scan_rate=1V/s:2V/s:0
refuses "cross zero" sweep reversible.toml --vary program.scan_rate=0V/s:2V/s:3:log
refuses "does not hold a number" sweep reversible.toml --vary program.technique=1:2:2
refuses "would undo" "${grid[@]}" --vary program.scan_rate=1V/s
for shard in 0/2 3/2 1/0 1 a/b; do
  refuses "I from 1 to N" "${grid[@]}" --shard "$shard"
done
