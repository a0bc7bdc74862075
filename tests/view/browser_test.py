"""The page, in headless Chromium."""

import os
import shutil
import subprocess

from harness import SAIL, SCENE, ViewerTest, levels_of, share_differing
from selenium import webdriver
from selenium.webdriver import ActionChains, Keys
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.actions.wheel_input import ScrollOrigin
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


class Page(ViewerTest):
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

    def test_a_drag_orbits_and_the_flags_give_that_picture(self):
        self.open("scene.xml")
        first = self.levels()
        self.assertEqual(first, levels_of(self.rendered("front.ppm", "--antialias", "scene.xml")))
        self.drag(-120, 60)
        (x, y, _), _ = self.pose()
        self.assertTrue(x > 1 and y > 0.5, "the scene follows the hand")
        again = self.rendered("front.ppm", "--antialias", *self.copied("copy-flags").split(), "scene.xml")
        self.assertLess(share_differing(self.levels(), levels_of(again)), 0.002)
        self.assertIn("<Gaze>", self.copied("copy-camera"))
        self.redraw(self.find("reset").click)
        self.assertEqual(self.levels(), first)

    def test_panning_zooming_and_keys(self):
        self.open("scene.xml")
        self.drag(200, 0, Keys.SHIFT)
        start, target = self.pose()
        self.assertLess(start[0], -1)
        self.assertEqual(start[0], target[0])
        wheel = ActionChains(self.browser).scroll_from_origin(
            ScrollOrigin.from_element(self.find("easel")), 0, -300)
        self.redraw(wheel.perform)
        self.assertLess(self.pose()[0][2], 4.5)
        self.press("r", "-")
        self.assertGreater(self.pose()[0][2], 5.3)
        self.press(Keys.ARROW_LEFT)
        self.assertGreater(self.pose()[0][0], 0.2)

    def test_another_camera_and_the_heat_map(self):
        self.open("scene.xml")
        self.redraw(lambda: Select(self.find("cameras")).select_by_visible_text("Camera 2: side.ppm"))
        self.assertEqual(self.color_at(80, 50), GREEN)
        self.redraw(self.find("heat").click)
        self.assertEqual(self.levels(), self.frame(camera=1, heat=1))
        self.assertNotEqual(self.color_at(80, 50), GREEN)

    def test_a_click_shows_a_tree_that_folds(self):
        self.open("scene.xml")
        self.find("easel").click()
        self.wait_until(lambda: "value:" in self.find("tree").text)
        report = self.raytracer("--pixel", self.find("pixel-name").text.split()[1], "scene.xml").decode()
        shown = self.find("tree").text.splitlines()
        self.assertEqual(shown, [line.strip() for line in report.splitlines()][:len(shown)])
        self.assertIn("reflected ray, depth 1", shown)
        self.find("tree").find_element(By.TAG_NAME, "summary").click()
        self.assertNotIn("reflected ray", self.find("tree").text)

    def test_edit_break_and_mend(self):
        self.open("scene.xml")
        self.assertEqual([self.color_at(80, 50), self.color_at(130, 50)], [RED, GREEN])
        self.redraw(lambda: self.write("sail.obj", SAIL.replace("v 2", "v -2").replace("v 3", "v -3")))
        self.assertEqual([self.color_at(30, 50), self.color_at(130, 50)], [GREEN, BLUE])
        good = self.levels()
        self.write("scene.xml", SCENE.replace("<Radius>1", "<Radius>one"))
        self.assertIn("scene.xml:13:73: 'one' is not a number", self.wait_until(lambda: self.find("errors").text))
        self.assertEqual(self.levels(), good)
        self.redraw(lambda: self.write("scene.xml", SCENE.replace(">1 0 0<", ">1 1 0<")))
        self.assertFalse(self.find("errors").is_displayed())
        self.assertEqual(self.color_at(80, 50), [200, 200, 0])

    def test_comparing(self):
        right = self.rendered("front.ppm", "scene.xml")
        self.write("mine.ppm", right[:-3] + b"\xff\xff\xff")
        self.open("--compare", "mine.ppm", "scene.xml")
        self.wait_until(lambda: "1 pixel differs" in self.find("verdict").text)
        ActionChains(self.browser).drag_and_drop_by_offset(self.find("wipe"), 200, 0).perform()
        self.assertGreater(float(self.find("wipe").get_attribute("aria-valuenow")), 60)
        self.find("show-differences").click()
        self.assertEqual([self.find(name).is_displayed() for name in ("differences", "theirs")], [True, False])
        self.find("worst").click()
        self.assertEqual(self.find("pixel-name").text, "Pixel 159,99")
        self.write("mine.ppm", right)
        self.wait_until(lambda: self.find("verdict").text == "No pixel differs.")

    def test_the_picture_is_saved(self):
        self.open("scene.xml")
        self.browser.execute_cdp_cmd("Browser.setDownloadBehavior",
                                     {"behavior": "allow", "downloadPath": str(self.folder)})
        self.find("save").click()
        self.wait_until((self.folder / "front.png").exists)
        self.rendered("front.ppm", "--antialias", "scene.xml")
        subprocess.run(["raytracer-diff", "front.png", "pictures/front.ppm"], cwd=self.folder, check=True)

    def test_a_scenes_words_stay_text(self):
        markup = "<img src=x id=smuggled>"
        name = markup + '".xml'
        self.write(name, SCENE.replace("side.ppm", f"<![CDATA[{markup}]]>").replace("<Objects>", "<Objects><img/>"))
        self.open(name)
        self.find("easel").click()
        self.wait_until(lambda: markup in self.find("tree").text)
        self.write(name, "<Scene><" + markup)
        self.wait_until(lambda: markup in self.find("errors").text)
        self.assertEqual(self.find("name").text, name)
        self.assertIn(markup, self.find("cameras").text)
        self.assertEqual(self.browser.find_elements(By.ID, "smuggled"), [])
