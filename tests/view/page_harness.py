"""Headless Chromium, with the viewer's page in it."""

import os
import shutil

from harness import ViewerTest
from selenium import webdriver
from selenium.webdriver import ActionChains
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.by import By
from selenium.webdriver.support.select import Select

FLAGS = ("--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking "
         "--disable-component-update --disable-sync --disable-dev-shm-usage --window-size=1280,800")
RED, GREEN, BLUE = [200, 0, 0], [0, 200, 0], [0, 0, 90]


def open_chromium():
    options = webdriver.ChromeOptions()
    options.binary_location = shutil.which("chromium")
    # Chromium does not start as root with its sandbox.
    for flag in FLAGS.split() + ["--no-sandbox"] * (os.geteuid() == 0):
        options.add_argument(flag)
    return webdriver.Chrome(service=Service(shutil.which("chromedriver")), options=options)


class PageTest(ViewerTest):
    @classmethod
    def setUpClass(cls):
        cls.browser = open_chromium()
        cls.addClassCleanup(cls.browser.quit)

    def tearDown(self):
        log = self.browser.get_log("browser")
        faults = [entry for entry in log if entry["source"] not in ("network", "rendering")]
        self.browser.get("about:blank")
        self.assertEqual(faults, [])

    def find(self, name):
        return self.browser.find_element(By.ID, name)

    def frames(self):
        return int(self.find("picture").get_attribute("data-frames") or 0)

    def is_finished(self):
        return self.find("picture").get_attribute("data-phase") == "finished"

    def redraw(self, action):
        before = self.frames()
        action()
        self.wait_until(lambda: self.frames() > before and self.is_finished())

    def open(self, *arguments):
        self.start(*arguments)
        self.browser.get(self.address)
        self.wait_until(self.is_finished)

    def levels(self):
        return bytes(self.browser.execute_script(
            "const c = arguments[0];"
            "return [...c.getContext('2d').getImageData(0, 0, c.width, c.height).data].filter((_, i) => i % 4 < 3)",
            self.find("picture")))

    def color_at(self, x, y):
        return list(self.levels()[3 * (160 * y + x):][:3])

    def press(self, *keys):
        self.redraw(ActionChains(self.browser).send_keys(*keys).perform)

    def drag(self, right, down, key=None):
        chain = ActionChains(self.browser)
        if key:
            chain.key_down(key)
        chain.drag_and_drop_by_offset(self.find("easel"), right, down)
        if key:
            chain.key_up(key)
        self.redraw(chain.perform)

    def copied(self, button):
        self.browser.execute_script("arguments[0].textContent = ''", self.find("toast-text"))
        self.find(button).click()
        return self.wait_until(lambda: self.find("toast-text").text)

    def pose(self):
        words = self.copied("copy-flags").split()
        return [[float(part) for part in word.split(",")] for word in (words[1], words[3])]

    def choose(self, name, value):
        self.redraw(lambda: Select(self.find(name)).select_by_value(value))

    def point_at(self, x, y):
        """Returns a chain of actions that starts over that pixel."""
        box, easel = self.find("picture").rect, self.find("easel").rect
        scale = box["width"] / int(self.find("picture").get_attribute("width"))
        return ActionChains(self.browser, duration=0).move_to_element_with_offset(
            self.find("easel"), round(box["x"] + (x + 0.5) * scale - easel["x"] - easel["width"] / 2),
            round(box["y"] + (y + 0.5) * scale - easel["y"] - easel["height"] / 2))

    def downloaded(self, button, name):
        self.browser.execute_cdp_cmd("Browser.setDownloadBehavior",
                                     {"behavior": "allow", "downloadPath": str(self.folder)})
        self.find(button).click()
        self.wait_until((self.folder / name).exists)
        return (self.folder / name).read_bytes()

    def use_screen(self, width, height, density):
        self.browser.execute_cdp_cmd("Emulation.setDeviceMetricsOverride",
                                     {"width": width, "height": height, "deviceScaleFactor": density, "mobile": False})
        self.addCleanup(self.browser.execute_cdp_cmd, "Emulation.clearDeviceMetricsOverride", {})
