"""A studio started as a user starts it, and a browser page to work it with."""

import http.client
import io
import json
import re
import subprocess
import sys
from urllib.parse import urlsplit

from PIL import Image
from playwright.sync_api import expect


class Studio:
    def __init__(self, folder, *arguments, port=0):
        self.folder = folder
        command = [sys.executable, "-m", "graphoan", "studio", *arguments, "--port", str(port), "--no-browser"]
        self.process = subprocess.Popen(command, cwd=folder, stdout=subprocess.PIPE, text=True)
        self.address = self.process.stdout.readline().strip()
        assert re.fullmatch(r"http://127\.0\.0\.1:\d+/[\w-]{20,}/", self.address)
        self.port = urlsplit(self.address).port
        self.path = urlsplit(self.address).path

    def request(self, method, path, body=None, headers=()):
        """A path that starts with a slash goes without the token."""
        connection = http.client.HTTPConnection("127.0.0.1", self.port, timeout=60)
        try:
            connection.request(method, path if path.startswith("/") else self.path + path, body, dict(headers))
            response = connection.getresponse()
            return response.status, response.read(), response.headers
        finally:
            connection.close()

    def ask(self, question, status=200, **about):
        answered, body, _ = self.request("POST", f"ask/{question}", json.dumps(about))
        assert answered == status, body
        return json.loads(body)

    def stop(self):
        self.process.terminate()
        self.process.wait(20)
        self.process.stdout.close()


class User:
    """At the page, with the mouse and the keyboard alone."""

    def __init__(self, page):
        self.page = page

    @property
    def text(self):
        return self.page.input_value("#text")

    def changing(self, action):
        """Do something, and wait until the text and the board show it."""
        before = self.text
        action()
        expect(self.page.locator("#text")).not_to_have_value(before, timeout=30_000)

    def tab(self, name):
        self.page.click(f"#tabs [data-tab={name}]")

    def tool(self, name):
        self.page.click(f"#tools [data-tool={name}]")

    def at(self, point):
        """Found and measured in one step, since the board may be redrawn at any moment."""
        joint = f'#board .joint[data-point="{point}"]'
        self.page.wait_for_selector(joint)
        box = self.page.evaluate("joint => document.querySelector(joint).getBoundingClientRect().toJSON()", joint)
        return complex(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2)

    def on_board(self, share):
        box = self.page.locator("#board").bounding_box()
        return complex(box["x"] + box["width"] * share.real, box["y"] + box["height"] * share.imag)

    def click(self, at):
        self.page.mouse.click(at.real, at.imag)

    def drag(self, start, end, *, let_go=True):
        mouse = self.page.mouse
        mouse.move(start.real, start.imag)
        mouse.down()
        mouse.move(end.real, end.imag, steps=4)
        if let_go:
            mouse.up()

    def draw(self, tool, *places):
        self.tool(tool)
        self.changing(lambda: [self.click(at) for at in places])

    def type(self, name, value):
        field = self.page.locator(f'input[name="{name}"]')
        if field.input_value() != str(value):
            field.fill(str(value))
            self.changing(lambda: field.press("Enter"))

    def answer(self, text):
        self.page.fill("dialog input", text)
        self.page.keyboard.press("Enter")

    def choose_files(self, selector, *paths):
        with self.page.expect_file_chooser() as chooser:
            self.page.click(selector)
        chooser.value.set_files(paths)

    def download(self, selector):
        with self.page.expect_download(timeout=90_000) as download:
            self.page.click(selector)
        return download.value.suggested_filename, download.value.path().read_bytes()

    def open_sample(self, name):
        self.changing(lambda: self.page.click(f"[data-sample={name}]"))

    def write(self, text):
        with self.page.expect_response("**/ask/view*"):
            self.page.fill("#text", text)

    def click_photograph(self, corners, size, places, paper):
        """The corners are in the photograph's pixels, and the places in mm on the paper."""
        for corner in corners:
            self.click(self._on_photograph(corner.conjugate() + 1j * size.imag, size))
        prompt = self.page.locator("#instruction")
        while point := prompt.get_attribute("data-point"):
            at = places[prompt.get_attribute("data-plan")].get(point)
            if at is None:
                self.page.click("#skip")
            else:
                self.click(self._on_photograph(at, paper))

    def _on_photograph(self, at, size):
        """At the nearest whole pixel. The picture is centred, with a margin."""
        box = self.page.locator("#photo").bounding_box()
        scale = min((box["width"] - 32) / size.real, (box["height"] - 32) / size.imag)
        pixel = (
            complex(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2) + ((at - size / 2) * scale).conjugate()
        )
        return complex(round(pixel.real), round(pixel.imag))

    def blue_under_the_rings(self, places, paper):
        self.page.mouse.move(0, 0)
        screen = Image.open(io.BytesIO(self.page.screenshot())).convert("RGB")
        pixels = [self._on_photograph(at, paper) for plan in places.values() for at in plan.values()]
        colours = [screen.getpixel((int(at.real), int(at.imag))) for at in pixels]
        return all(blue > red + 30 for red, _, blue in colours)
