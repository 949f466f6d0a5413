#!/usr/bin/env bash
# Installs a wheel, then the committed tree from a git URL, and designs a drive outside the checkout with each,
# in both languages.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
cp "$root/examples/loom.toml" .
python3 -m venv env
env/bin/pip wheel -q --no-deps -w wheels "$root"
for source in wheels/beltcad-*.whl "git+file://$root"; do
    env/bin/pip install -q "$source"
    env/bin/beltcad design loom.toml -o out >/dev/null
    env/bin/beltcad design loom.toml -o out --lang ru | grep "Передача несёт" >/dev/null
    env/bin/beltcad size --help --lang ru | grep "Нагрузка" >/dev/null
    echo "$source: $(ls out | wc -l) files"
    env/bin/pip uninstall -q -y beltcad
    rm -r out
done
