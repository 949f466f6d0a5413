"""Runs the designer in a real browser, for its tests, its benchmark and its picture."""

import contextlib
import os
import shutil
import signal
import subprocess
import sys

ANSWERED = ".banner[aria-busy=false]"
# The page applies the server's messages in order, and may wait for a library meanwhile. This joins their queue.
APPLIED = """new Promise((done) => {
  window.applied = () => setTimeout(done);
  window.socket.listeners("run_javascript")[0]({ code: "window.applied()" });
})"""


def chromium():
    """Its path, or None."""
    names = (os.environ.get("BELTCAD_BROWSER", "chromium"), "chromium-browser", "google-chrome")
    return next(filter(None, map(shutil.which, names)), None)


@contextlib.contextmanager
def served(*arguments, **settings):
    """A `beltcad app` on a free port: its process, with its `address`."""
    command = [sys.executable, "-m", "beltcad", "app", "--port", "0", "--no-browser", *map(str, arguments)]
    # NiceGUI behaves otherwise when it sees that pytest is running.
    environment = {name: value for name, value in os.environ.items() if not name.startswith("PYTEST")}
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True, env=environment, **settings) as server:
        try:
            server.address = server.stdout.readline().strip()
            yield server
        finally:
            server.send_signal(signal.SIGTERM)


@contextlib.contextmanager
def browser():
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        # The 3D view needs the emulated graphics card. The rest is drawn four times as fast without it.
        flags = ["--use-angle=swiftshader", "--disable-gpu-compositing"]
        yield playwright.chromium.launch(executable_path=chromium(), args=flags)


class Designer:
    """One tab, on a small laptop's screen."""

    def __init__(self, context, address, size=(1366, 680)):
        self.page, self.complaints = context.new_page(), []
        self.page.set_viewport_size(dict(zip(("width", "height"), size, strict=True)))
        self.page.set_default_timeout(90_000)
        self.page.on("pageerror", lambda error: self.complaints.append(str(error)))
        self.page.on("console", lambda line: line.type == "error" and self.complaints.append(line.text))
        self.page.goto(address)
        self.settle()

    def settle(self):
        """Waits for the answer to all that was done, and returns the banner's text."""
        self.page.wait_for_selector(".banner")
        # The server takes a tab's messages in order. By the first acknowledgement it has the others, and by the second
        # it has sent what they changed.
        for _ in range(2):
            self.page.evaluate("new Promise((done) => window.socket.emit('ack', {client_id: ''}, done))")
            self.page.wait_for_timeout(50)
        self.page.evaluate(APPLIED)
        self.page.wait_for_selector(ANSWERED)
        return self.page.inner_text(".banner")

    def built(self):
        self.settle()
        self.page.wait_for_function("!document.querySelector('.stale')")

    def field(self, name):
        return self.page.locator(f'[name="{name}"]')

    def enter(self, values):
        for name, value in values.items():
            field = self.field(name)
            is_choice = field.evaluate("element => element.tagName") == "SELECT"
            field.select_option(value) if is_choice else field.fill(value)
        return self.settle()

    def error(self, name):
        return " ".join(self.page.locator(f'.box:has([name="{name}"]) .error').all_inner_texts())

    def tab(self, name):
        self.page.click(f"[data-tab={name}]")
        return self.settle()

    def button(self, title):
        return self.page.get_by_role("button", name=title, exact=True).first

    def press(self, title):
        self.button(title).click()
        return self.settle()

    def fold(self, title):
        self.page.locator(".q-expansion-item .q-item", has_text=title).first.click()
        return self.settle()

    def example(self, title):
        """Opens one from the gallery."""
        if not self.page.locator(".gallery").count():
            self.page.click("header .examples")
        self.page.locator(".card", has_text=title).first.click()
        return self.settle()

    def switch(self, choice):
        """Chooses a language or the units."""
        self.page.click(f"[data-choice={choice}]")
        return self.settle()

    def state(self):
        return self.page.get_attribute(".banner", "data-state")

    def cells(self, table):
        return [row.split("\t") for row in self.page.locator(f".{table} tbody tr").all_inner_texts()]

    def value(self, name):
        return self.field(name).input_value()

    def notices(self):
        return " ".join(self.page.locator(".notice > div").all_inner_texts())

    def marked(self):
        """The names of the fields that are marked as wrong."""
        return self.page.locator("[aria-invalid=true]").evaluate_all("all => all.map((each) => each.name)")

    def asked(self):
        return self.page.locator("[aria-required=true]").evaluate_all("all => all.map((each) => each.name)")

    def wheel(self, index):
        return self.page.locator(f'.wheel[data-place="{index}"]')

    def places(self):
        """Of the wheels, in mm."""
        found = self.page.locator(".wheel").evaluate_all("all => all.map(({dataset}) => [+dataset.place, dataset.at])")
        return [complex(*map(float, text.split(","))) for _, text in sorted(found)]

    def pixel_of(self, point):
        """Where a point in mm is on the screen."""
        boxes = (self.wheel(index).locator(".reach").bounding_box() for index in (0, 1))
        first, second = (complex(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2) for box in boxes)
        origin, other = self.places()[:2]
        pixel = first + (point - origin).conjugate() * abs(second - first) / abs(other - origin)
        return pixel.real, pixel.imag

    def drag(self, index, to, release=True):
        start, end = self.pixel_of(self.places()[index]), self.pixel_of(to)
        self.page.mouse.move(*start)
        self.page.mouse.down()
        self.page.mouse.move(*end, steps=4)
        if release:
            self.page.mouse.up()
        return self.settle()

    def download(self, title, folder):
        with self.page.expect_download() as coming:
            self.button(title).click()
        coming.value.save_as(path := folder / coming.value.suggested_filename)
        return path

    def open(self, path):
        """Waits until the file is taken or refused."""
        before = self.page.evaluate("JSON.stringify(sessionStorage)")
        with self.page.expect_file_chooser() as dialog:
            self.page.locator("header .open").click()
        dialog.value.set_files(path)
        taken = "before => JSON.stringify(sessionStorage) !== before || document.querySelector('.q-notification')"
        self.page.wait_for_function(taken, arg=before)
        return self.settle()
