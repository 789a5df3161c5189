#!/usr/bin/env bash
# shellcheck source=tests/cli/common.sh
source "$(dirname "$0")/common.sh"

# A report holds the case as it was run, and takes nothing from --profile-times.
succeeds simulate fig7.toml --profiles alone.csv --profile-times 10s --set program.scan_rate=50mV/s -o curve.csv
succeeds simulate "$PWD/fig7.toml" --profiles beside.csv --profile-times 10s --set program.scan_rate=50mV/s \
  --plot curve.svg --report curve.html
same_files out curve.csv
same_files alone.csv beside.csv
holds curve.svg "B → C, water"
holds curve.html "<h1>fig7.toml</h1>"
holds curve.html 'scan_rate = &quot;50'
equal "$(grep -c '"paths":\["M' curve.html)" 401

succeeds read curve.csv --plot read.svg
holds read.svg "Current / mA"

refuses "plots are SVG" simulate fig7.toml --plot curve.PNG
status_is 2 "$emuvolt" simulate fig7.toml --plot same --report same

# A failed run leaves the earlier picture.
cp curve.svg before.svg
status_is 2 "$emuvolt" simulate fig7.toml --set medium.oil_in_bulk=2 --plot curve.svg
same_files curve.svg before.svg

succeeds sweep reversible.toml --vary electrode.area=1mm2:150mm2:150 --set program.sample_every=10mV --plot many.svg
holds many.svg "100 of 150 runs"
holds many.svg ">1.5 cm²<"
equal "$(grep -c 'class="series"' many.svg)" 100

# Failed runs are left out and counted, even where a shard has no other.
films=(sweep fig6.toml --vary "medium.oil_at_electrode=1.2,0.9,0.8" --plot films.svg)
status_is 1 "$emuvolt" "${films[@]}"
holds films.svg "2 of 3 runs"
status_is 1 "$emuvolt" "${films[@]}" --shard 1/3
holds films.svg "no curve to draw"
