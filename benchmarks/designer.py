"""Measures what a user of the designer waits for, and prints the designer's table of docs/benchmarks.md.

    python benchmarks/designer.py

Each time is taken inside the page: from the pointer's or the key's event, to the frame after the page has changed.
"""

import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parent.parent / "scripts"))
from browsing import ANSWERED, Designer, browser, served

WATCH = """([event, done]) => {
  window.waited = new Promise((resolve, reject) => {
    let start;
    setTimeout(() => reject(new Error("the page did not change")), 30000);
    const before = document.querySelector(".belt:not(.other)")?.getAttribute("d");
    const reached = new Function("before", done);
    addEventListener(event, (heard) => (start = heard.timeStamp), { capture: true, once: true });
    const watcher = new MutationObserver(() => {
      if (!start || !reached(before)) return;
      watcher.disconnect();
      requestAnimationFrame(() => setTimeout(() => resolve(performance.now() - start)));
    });
    watcher.observe(document.body, { subtree: true, attributes: true });
    window.wasBusy = false;
  });
}"""
REDRAWN = "return document.querySelector('.belt:not(.other)')?.getAttribute('d') !== before"
RANKED = f"const idle = document.querySelector('{ANSWERED}'); window.wasBusy ||= !idle; return wasBusy && idle"
POWERS = ("7.5", "4", "11", "3", "2.2", "15", "1.5", "5.5", "0.75", "18.5")
PULLS = ("2000", "2600", "1500", "3600", "2900")
FAN = """
duty = { power = 5.5, rpm = 1450, driven_rpm = 725, machine = "fan", prime_mover = "induction dol", hours = 16 }
space = { center = 450 }
pulley = [{ frame = "IEC" }, { bore = 40 }]
"""


def waited(designer, event, done, action):
    designer.page.evaluate(WATCH, [event, done])
    action()
    return designer.page.evaluate("window.waited")


def drags(designer, index, step):
    (x, y), mouse = designer.pixel_of(designer.places()[index]), designer.page.mouse
    mouse.move(x, y)
    mouse.down()
    mouse.move(x + 8 * step[0], y + 8 * step[1])
    designer.settle()
    points = [(x + (8 + 2 * n) * step[0], y + (8 + 2 * n) * step[1]) for n in (*range(1, 21), *range(19, -1, -1))]
    times = [waited(designer, "pointermove", REDRAWN, lambda point=point: mouse.move(*point)) for point in points]
    mouse.up()
    designer.settle()
    return times


def rankings(designer, name="drive.duty.power", texts=POWERS):
    designer.tab("first")
    designer.tab("choices")
    if not designer.field(name).count():
        designer.fold("More duty settings")
    load = designer.field(name)
    return [waited(designer, "input", RANKED, lambda text=text: load.fill(text)) for text in texts]


def row(title, target, times):
    median, worst = statistics.median(times), max(times)
    met = "yes" if worst <= target else f"{sum(time <= target for time in times)} of {len(times)} times"
    print(f"| {title} | {target} ms | {median:.0f} ms | {worst:.0f} ms | {met} |", flush=True)


def seconds(action):
    start = time.perf_counter()
    action()
    return time.perf_counter() - start


def main():
    yardstick = seconds(lambda: subprocess.run([sys.executable, "-c", "import cadquery"], check=True))
    print("| Work | Target | Median | Slowest | Met |\n|---|---|---|---|---|")
    with browser() as chromium, tempfile.TemporaryDirectory() as folder:
        (file := Path(folder) / "fan.toml").write_text(FAN, encoding="utf-8")
        context, start = chromium.new_context(), time.perf_counter()
        with served(file) as server:
            designer = Designer(context, server.address)
            opened = time.perf_counter() - start
            row("A new ranking of all belt families, two pulleys", 500, rankings(designer))
            designer.enter({"drive.duty.power": "5.5"})
            designer.tab("layout")
            row("A dragged pulley, of two", 100, drags(designer, 1, (1, 0)))
            designer.press("Add an idler")
            row("A dragged idler", 100, drags(designer, 2, (-1, -1)))
            other = Designer(context, server.address)
            other.button("Download zip").click()
            designer.page.bring_to_front()
            row("The same, while another tab builds its zip", 100, drags(designer, 2, (0, -1)))
            other.page.wait_for_function("!document.querySelector('header .q-spinner')", polling=100)
            other.page.close()
            row("A new ranking of all belt families, with a sliding idler", 1000, rankings(designer))
            solids = seconds(lambda: (designer.tab("solids"), designer.built()))
            zipped = seconds(lambda: designer.download("Download zip", Path(folder)))
            designer.example("Conveyor")
            designer.tab("layout")
            row("A dragged sprocket of a train", 100, drags(designer, 3, (0, 1)))
            designer.example("Conveyor")
            trains = statistics.median(rankings(designer, "drive.duty.pull", PULLS)) / 1000
    print(f"\nFrom the command to the first ranking: {opened:.1f} s, or {opened / yardstick:.2f} imports of cadquery.")
    print(f"The 3D view: {solids:.1f} s. The zip: {zipped:.1f} s. A ranking of trains: {trains:.1f} s.")
    print(f"`import cadquery` took {yardstick:.1f} s.")


if __name__ == "__main__":
    main()
