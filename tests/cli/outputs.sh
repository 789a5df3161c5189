#!/usr/bin/env bash
# shellcheck source=tests/cli/common.sh
source "$(dirname "$0")/common.sh"

mkdir results
echo good | tee results/a >results/b
nothing_changed() { equal "$(find results -type f | wc -l) $(cat results/a results/b | xargs)" "2 good good"; }
endless=(sweep reversible.toml --vary program.scan_rate=1V/s:2V/s:10000000 --jobs 2)

succeeds simulate reversible.toml -o expected.csv

refuses "cannot write absent/c" simulate reversible.toml -o results/a --summary absent/c
refuses "cannot write results" simulate reversible.toml -o results
refuses "two outputs" simulate reversible.toml -o results/a --summary results/../results/a
refuses "two outputs" simulate reversible.toml --summary -
refuses "the name is empty" simulate reversible.toml -o ""
nothing_changed

ln -s reversible.toml alias.toml
refuses "overwrite the input" simulate reversible.toml -o alias.toml
refuses "overwrite the input" simulate viologen-dimer.toml -o viologen-dimer-profile.csv

# A full disk: the small summary fits, the curve does not.
(
  ulimit -f 16
  status_is 1 "$emuvolt" simulate reversible.toml -o results/a --summary results/b
  holds err "cannot write results/a"
)
nothing_changed
if [[ -c /dev/full ]]; then
  status_is 1 "$emuvolt" simulate reversible.toml -o results/a --summary /dev/full
  holds err "No space left"
  nothing_changed
fi

# A closed pipe ends the work.
status=0
"$emuvolt" "${endless[@]}" --curves results/b 2>err | head -n 2 >out || status=$?
[[ $status == 141 || $status == 1 ]] || fail "exit status $status after a closed pipe"
nothing_changed

# Ctrl-C and a scheduler's signal, once rows have been written. Job control keeps the shell from ignoring the first.
set -m
for signal in INT TERM; do
  [[ -z $(trap -p "$signal") ]] || continue # Ignored by whatever started the tests.
  "$emuvolt" "${endless[@]}" -o results/a --curves results/b &
  until [[ -n $(find results -name '.emuvolt-*' -size +4) ]]; do sleep 0.05; done
  kill -s "$signal" $!
  status=0
  wait $! || status=$?
  equal "$(kill -l "$status")" "$signal"
  nothing_changed
done
set +m

# Links stay links, permissions stay, and pipes and devices are written directly.
chmod 640 results/a
ln -s results/a link.csv
ln -s results/new dangling.csv
succeeds simulate reversible.toml -o link.csv --summary dangling.csv
[[ -L link.csv && -L dangling.csv && -s results/new ]] || fail "a link was replaced"
same_files results/a expected.csv
equal "$(find results/a -perm 640)" results/a

mkfifo pipe
cat pipe >piped.csv &
succeeds simulate reversible.toml -o pipe --summary /dev/null
wait $!
same_files piped.csv expected.csv

echo earlier >log
"$emuvolt" simulate reversible.toml -o /dev/stdout >>log 2>err
equal "$(cat log)" "$(echo earlier && cat expected.csv)"

succeeds simulate reversible.toml -o /dev/null --summary /dev/null

succeeds read expected.csv -o read.csv
succeeds read - < <(cat expected.csv)
same_files out read.csv
