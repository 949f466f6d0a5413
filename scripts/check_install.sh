#!/usr/bin/env bash
# Installs a wheel, then the committed tree from a git URL. With each, outside the checkout, it runs the recipes of both
# languages and serves the designer.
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
    mkdir recipes
    (cd recipes && ../env/bin/python "$root/scripts/snippets.py" "$root/docs/recipes.md" "$root/docs/ru.md")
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
    echo "$source: $(find recipes -type f | wc -l) files"
    env/bin/pip uninstall -q -y beltcad
    rm -r recipes
done
