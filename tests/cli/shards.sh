#!/usr/bin/env bash
# shellcheck source=tests/cli/common.sh
source "$(dirname "$0")/common.sh"

export PARALLEL_HOME=$scratch
[[ $(parallel --version 2>&1) == *"GNU parallel"* ]] || exit 77

sweep=(sweep fig7.toml --vary medium.midpoint=10um:80um:3 --vary "program.scan_rate=10mV/s,40mV/s" --jobs 1)
succeeds "${sweep[@]}" -o whole.csv --curves whole-curves.csv
equal "$(wc -l <whole.csv)" 7

# The runs divide unevenly among four shards, and leave two of eight empty.
for shards in 4 8; do
  seq "$shards" | parallel --quote --jobs 2 \
    "$emuvolt" "${sweep[@]}" --shard "{}/$shards" -o "$shards-peaks-{}.csv" --curves "$shards-curves-{}.csv"
  awk 'NR == 1 || FNR > 1' "$shards"-peaks-*.csv >joined.csv
  same_files joined.csv whole.csv
  awk 'NR == 1 || FNR > 1' "$shards"-curves-*.csv >joined.csv
  same_files joined.csv whole-curves.csv
done
