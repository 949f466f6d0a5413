#!/usr/bin/env bash
# Installs a wheel, then the committed tree from a git URL, and with each designs a drive and serves the designer
# outside the checkout, in both languages.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
cp "$root/examples/loom.toml" .
python3 -m venv env
env/bin/pip wheel -q --no-deps -w wheels "$root"
for source in "$(echo wheels/beltcad-*.whl)[app]" "git+file://$root"; do
    env/bin/pip install -q "$source" playwright
    env/bin/beltcad design loom.toml -o out >/dev/null
    env/bin/beltcad design loom.toml -o out --lang ru | grep "Передача несёт" >/dev/null
    env/bin/beltcad size --help --lang ru | grep "Нагрузка" >/dev/null
    env/bin/python - "$root/scripts" <<'PYTHON'
import sys

sys.path.append(sys.argv[1])
import browsing

with browsing.browser() as browser, browsing.served("loom.toml") as server:
    tab = browsing.Designer(browser.new_context(), server.address)
    assert "carries the duty" in tab.tab("layout") and len(tab.places()) == 2
    assert "Передача несёт" in tab.switch("ru") and "Привод несёт" in tab.example("Конвейер")
    assert not tab.complaints
PYTHON
    echo "$source: $(ls out | wc -l) files"
    env/bin/pip uninstall -q -y beltcad
    rm -r out
done
