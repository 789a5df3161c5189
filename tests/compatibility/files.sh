#!/usr/bin/env bash
# Frozen: the command's options, and the files of release 1.0.
# Usage: files.sh COMMAND THIS_FOLDER
# shellcheck source=tests/cli/common.sh
source "$(dirname "$0")/../cli/common.sh"

succeeds simulate case_1_0.toml --set numerics.tolerance=1e-4 -o new.csv --summary new.json --profiles profiles.csv \
  --plot new.svg --report new.html
near "$(cell new.csv chi 108)" '0.4463 / sqrt(2)' 1e-3
[[ $(head -n 1 new.csv) == "$(head -n 1 result_1_0.csv)"* ]] || fail "the columns have changed"
near "$(cell new.csv A_B_oil_A 108)" "$(cell result_1_0.csv A_B_oil_A 108)" 1e-3
while read -r field; do holds new.json "$field"; done < <(grep -o '"[A-Za-z_]*":' "$2/summary_1_0.json" | sort -u)

succeeds read result_1_0.csv --sign anodic-positive -o read.csv --plot read.svg
equal "$(column_of read.csv cycle | wc -l)" 301

succeeds fit fit_1_0.toml --summary fit.json -o fit.csv --fitted-case fitted.toml
holds fit.json '"converged": true'
near "$(sed -n 's/ *"value": \([^,]*\),/\1/p' fit.json)" 5e-10 1e-3
succeeds simulate fitted.toml -o fitted.csv

succeeds sweep case_1_0.toml --vary species.A.concentration=1mM:4mM:3:log --jobs 2 --shard 1/1 -o peaks.csv
near "$(cell peaks.csv anodic_peak_1_A 3)" "4 * $(cell peaks.csv anodic_peak_1_A 1)" 1e-3
