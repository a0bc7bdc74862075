"""The page, in headless Chromium."""

import math
import re
import subprocess

from harness import FLOAT_SCENE, SAIL, SCENE, levels_of, share_differing
from page_harness import BLUE, GREEN, RED, PageTest
from selenium.webdriver import ActionChains, Keys
from selenium.webdriver.common.actions.wheel_input import ScrollOrigin
from selenium.webdriver.common.by import By
from selenium.webdriver.support.select import Select


class Page(PageTest):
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
        self.choose("views", "heat")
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
        self.wait_until(lambda: self.find("verdict").text.startswith("No pixel differs."))

    def test_the_picture_is_saved(self):
        self.open("scene.xml")
        self.downloaded("save", "front.png")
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


class Debugging(PageTest):
    def test_views_and_keys_after_a_click_on_a_control(self):
        self.open("--show", "depth", "--camera", "2", "scene.xml")
        self.assertEqual(self.levels(), levels_of(self.rendered("side.ppm", "--show", "depth", "scene.xml")))
        self.choose("views", "normals")
        self.assertEqual(self.downloaded("save-exr", "side-normals.exr"),
                         self.rendered("a.exr", "--show", "normals", "--camera", "2", "-o", "a.exr", "scene.xml"))
        self.browser.execute_script("arguments[0].focus()", self.find("views"))
        self.press(Keys.ARROW_DOWN)
        self.assertEqual(self.find("views").get_attribute("value"), "normals")
        self.assertTrue(self.find("reset").is_enabled())
        self.press("v")
        self.assertEqual(self.find("views").get_attribute("value"), "depth")

    def test_magnifying_and_reading_both_pictures(self):
        self.write("front.ppm", b"P6 160 100 255\n" + bytes([1, 2, 3]) * 16000)
        self.open("--compare", "front.ppm", "scene.xml")
        self.point_at(130, 50).perform()
        self.wait_until(lambda: self.find("readout").text == "130,50\nGlint: 0 200 0\nfront.ppm: 1 2 3")
        frames = self.frames()
        ActionChains(self.browser).send_keys("m", *"+" * 9).perform()
        self.wait_until(self.find("our-values").is_displayed)
        self.assertTrue(self.find("their-values").is_displayed())
        self.assertEqual(self.find("picture").rect["width"], 160 * 128)
        self.assertEqual((self.find("readout").text.split()[0], self.frames()), ("130,50", frames))
        ActionChains(self.browser).send_keys(Keys.ESCAPE).perform()
        self.assertFalse(self.find("our-values").is_displayed())

    def test_floats_are_compared_exposed_and_read(self):
        self.write("scene.xml", FLOAT_SCENE)
        self.write("mine.exr", self.rendered("front.exr", "scene.xml"))
        self.open("--compare", "mine.exr", "--camera", "1", "scene.xml")
        self.wait_until(lambda: self.find("verdict").text == "No pixel differs.")
        self.assertIn("16 samples", self.find("status").text)
        self.point_at(86, 44).perform()
        alike = r"86,44\nGlint: (\d+\.\d+ .*) \(.*\)\nmine.exr: \1"
        self.wait_until(lambda: re.fullmatch(alike, self.find("readout").text))
        usual = sum(self.levels())
        self.press("]")
        self.assertGreater(sum(self.levels()), usual)
        self.assertEqual(self.find("stops").text, "+0.5")
        self.press(Keys.ARROW_LEFT)
        self.assertIn("The camera has moved", self.find("verdict").text)
        self.assertFalse(self.find("theirs").is_displayed())

    def test_a_noisy_picture_gains_samples_in_each_of_two_windows(self):
        self.write("scene.xml", FLOAT_SCENE)
        self.start("-x", "400", "--samples", "4096", "scene.xml")
        self.browser.get(self.address)
        first = self.browser.current_window_handle
        self.browser.switch_to.new_window("window")
        self.browser.get(self.address)
        second = self.browser.current_window_handle
        for window in (first, second, first):
            self.browser.switch_to.window(window)
            count = self.wait_until(lambda: re.search(r"(\d+) of 4096 samples", self.find("status").text)).group()
            self.wait_until(lambda: count not in self.find("status").text)
        self.browser.close()
        self.browser.switch_to.window(second)

    def test_a_double_click_orbits_around_its_point_and_f_fits(self):
        self.open("scene.xml")
        self.redraw(self.point_at(130, 55).double_click().perform)
        self.assertLess(math.dist(self.pose()[1], [2.525, -0.275, 0]), 0.01)
        self.assertFalse(self.find("inspector").is_displayed())
        self.press("f")
        self.assertLess(math.dist(self.pose()[1], [1, 0, 0]), 0.01)

    def test_an_edit_renews_the_rays_and_a_turned_camera_is_obeyed(self):
        self.open("scene.xml")
        self.point_at(80, 50).click().perform()
        self.wait_until(lambda: "hits the" in self.find("tree").text)
        self.write("scene.xml", SCENE.replace("<VertexData>0 0 0", "<VertexData>0 9 0"))
        self.wait_until(lambda: "hits nothing" in self.find("tree").text)
        self.press(Keys.ARROW_LEFT)
        self.assertFalse(self.find("inspector").is_displayed())
        self.write("scene.xml", SCENE.replace("<Gaze>0 0 -1", "<Gaze>0.2 0 -1"))
        self.wait_until(lambda: not self.find("reset").is_enabled() and self.is_finished())
        self.assertEqual(self.levels(), levels_of(self.rendered("front.ppm", "--antialias", "scene.xml")))

    def test_with_no_scene_there_is_nothing_to_save(self):
        self.write("scene.xml", "<Scene>")
        self.start("scene.xml")
        self.browser.get(self.address)
        self.wait_until(lambda: self.find("errors").text)
        self.assertFalse(self.find("save").is_enabled())
        self.write("scene.xml", SCENE)
        self.wait_until(self.find("save").is_enabled)

    def test_a_mesh_is_sharp_on_a_dense_screen_and_is_seen_from_below(self):
        self.use_screen(1000, 700, 2)
        self.write("lid.obj", "v -1 0 -1\nv 1 0 -1\nv 0 0 2\nf 1 2 3\n")
        self.open("--show", "object", "lid.obj")
        self.assertEqual(self.find("picture").get_attribute("width"), "2048")
        self.drag(0, -200)
        self.assertLess(self.pose()[0][1], 0)
        self.point_at(1024, 768).perform()
        self.wait_until(lambda: "Glint: 1 1 1" in self.find("readout").text)

    def test_every_control_is_in_reach_in_a_narrow_window(self):
        self.use_screen(340, 500, 1)
        self.write("scene.xml", FLOAT_SCENE)
        self.write("front.exr", self.rendered("front.exr", "scene.xml"))
        self.open("--compare", "front.exr", "scene.xml")
        self.find("wipe").send_keys(Keys.ENTER)
        self.wait_until(self.find("inspector").is_displayed)
        self.assertEqual(self.browser.execute_script("""
            return [...document.querySelectorAll("button, select, input")].filter((control) => {
              control.scrollIntoView({ block: "center" });
              const box = control.getBoundingClientRect();
              return box.right > innerWidth || document.elementFromPoint(box.x + 9, box.y + 9) !== control;
            }).map((control) => control.id)"""), [])
