"""The viewer's answers and its guards, with no browser."""

import json
import math
import re
import shutil
import socket
import subprocess
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from harness import FLOAT_SCENE, PATIENCE, SAIL, SCENE, SCENES, ViewerTest, levels_of, share_differing, without_alpha


class Frames(ViewerTest):
    def test_are_the_pictures_of_raytracer(self):
        self.start("scene.xml")
        self.assertEqual(self.frame(samples=1), levels_of(self.rendered("front.ppm", "scene.xml")))
        self.assertEqual(self.frame(camera=1), levels_of(self.rendered("side.ppm", "--antialias", "scene.xml")))
        moved = self.rendered("front.ppm", "--from", "3,2,4", "--at", "1,0,0", "--fov", "40", "scene.xml")
        self.assertEqual(self.frame(samples=1, **{"from": "3,2,4", "at": "1,0,0", "fov": 40}), levels_of(moved))
        self.assertEqual(len(self.frame(shrink=4)), 40 * 25 * 3)

    def test_take_the_samples_of_the_scene(self):
        self.write("scene.xml", SCENE.replace("</ImageName>", "</ImageName><NumSamples>9</NumSamples>"))
        self.start("scene.xml")
        self.assertEqual(self.frame(), levels_of(self.rendered("front.ppm", "scene.xml")))

    def test_show_the_heat_map_and_the_rays_of_raytracer(self):
        shutil.copy(SCENES / "glassware.pov", self.folder)
        self.start("-x", "64", "glassware.pov")
        heat = self.rendered("../heat.ppm", "-x", "64", "--heatmap", "heat.ppm", "glassware.pov")
        self.assertEqual(self.frame(heat=1), levels_of(heat))
        report = self.raytracer("-x", "64", "--pixel", "30,25", "glassware.pov")
        self.assertEqual(self.ask("pixel", x=30, y=25).body, report)

    def test_a_new_one_cancels_the_old(self):
        self.start("-x", "4000", "--samples", "4096", "scene.xml")
        with ThreadPoolExecutor() as pool:
            endless = pool.submit(self.ask, "frame")
            self.wait_until(lambda: self.ask("frame", shrink=400, samples=1) and endless.done())
        self.assertEqual(endless.result().status, 409)

    def test_windows_do_not_cancel_each_other(self):
        self.start("-x", "600", "--samples", "64", "scene.xml")
        with ThreadPoolExecutor() as pool:
            slow = pool.submit(self.ask, "frame", window=1)
            self.wait_until(lambda: self.ask("frame", window=2, shrink=100, samples=1) and slow.done())
        self.assertEqual(slow.result().status, 200)

    def test_gain_samples_and_end_with_the_bytes_and_the_floats_of_raytracer(self):
        self.write("scene.xml", FLOAT_SCENE)
        self.start("scene.xml")
        counts, progress = [], {"finished": False}
        while not progress["finished"]:
            response = self.ask("frame", gradual=1, exposure=len(counts) % 2)
            progress = json.loads(response.getheader("Progress"))
            counts.append(progress["samples"])
        self.assertEqual(counts, sorted({1, 4, 16, *counts}))
        usual = self.frame(gradual=1)
        self.assertEqual(usual, levels_of(self.rendered("front_a.ppm", "scene.xml")))
        self.assertEqual(self.ask("exr").body, self.rendered("front.exr", "scene.xml"))
        self.assertLess(sum(self.frame(gradual=1, exposure=-3)), 0.9 * sum(usual))

    def test_a_pixel_is_exposed_by_the_frame_that_is_there(self):
        self.write("scene.xml", FLOAT_SCENE)
        self.start("scene.xml")
        self.assertIn(b"tone map is left out", self.ask("pixel", x=80, y=45).body)
        rough = self.frame(samples=1)[3 * (160 * 45 + 80):][:3]
        self.assertIn(b"value: %d %d %d" % tuple(rough), self.ask("pixel", x=80, y=45).body)
        self.frame()
        self.assertEqual(self.ask("pixel", x=80, y=45).body,
                         self.raytracer("--camera", "1", "--pixel", "80,45", "scene.xml"))

    def test_show_what_raytracer_shows(self):
        self.start("scene.xml")
        for name in "normals depth object material uv shadow".split():
            self.assertEqual(self.frame(show=name), levels_of(self.rendered("front.ppm", "--show", name, "scene.xml")))


class Files(ViewerTest):
    def test_an_error_leaves_the_last_good_scene(self):
        self.start("scene.xml")
        good = self.frame()
        self.write("sail.obj", SAIL.replace("f 1 2 3", "f 1 2 4"))
        self.assertIn("sail.obj:4:7: vertex 4 does not exist", self.state()["scene"]["messages"])
        self.assertEqual(self.frame(), good)
        self.write("sail.obj", SAIL.replace("2.5 1", "2.5 2"))
        self.assertEqual(self.state()["scene"], {"name": "scene.xml", "version": 2, "messages": "", "broken": False})
        self.assertNotEqual(self.frame(), good)

    def test_nothing_is_read_again_unless_it_changes(self):
        self.start("scene.xml")
        self.frame()
        self.assertEqual([self.state()["scene"]["version"] for _ in range(3)], [1, 1, 1])

    def test_a_file_that_was_missing_is_awaited(self):
        (self.folder / "sail.obj").unlink()
        self.start("scene.xml")
        self.assertTrue(self.state()["scene"]["broken"])
        self.assertEqual(self.ask("frame").status, 422)
        self.write("sail.obj", SAIL)
        self.assertEqual(len(self.state()["cameras"]), 2)

    def test_an_image_that_was_missing_is_awaited_in_its_own_folder(self):
        (self.folder / "maps").mkdir()
        self.write("sail.obj", "mtllib sail.mtl\nusemtl cloth\n" + SAIL)
        self.write("sail.mtl", "newmtl cloth\nmap_Kd maps/cloth.ppm\n")
        self.start("-x", "40", "sail.obj")
        self.assertIn("cloth.ppm", self.state()["scene"]["messages"])
        self.write("notes.txt", "")
        self.assertEqual(self.state()["scene"]["version"], 1)
        self.write("maps/cloth.ppm", "P3 1 1 255 0 255 0\n")
        self.assertEqual(self.state()["scene"]["messages"], "")

    def test_a_compared_picture_sets_the_size_and_has_a_worst_pixel(self):
        mine = bytearray(self.rendered("front.ppm", "-x", "80", "scene.xml"))
        mine[-3 * 80 - 3] = 255
        self.write("mine.ppm", bytes(mine))
        self.start("--compare", "mine.ppm", "scene.xml")
        self.frame()
        self.assertEqual(without_alpha(self.ask("compared").body), levels_of(mine))
        comparison = json.loads(self.ask("differences").getheader("Comparison"))
        self.assertEqual(comparison, {"differing": 1, "x": 79, "y": 48})

    def test_a_compared_picture_finds_its_camera_by_name_or_by_size(self):
        self.write("scene.xml", SCENE.replace("160 100", "100 100", 1))
        for name, size, options, camera in (("my_Side.ppm", "100 100", (), 1), ("a.ppm", "160 100", (), 1),
                                            ("a.ppm", "80 50", (), 1), ("a.ppm", "50 50", (), 0),
                                            ("a.ppm", "7 3", (), None), ("front.ppm", "7 3", ("--camera", "2"), 1)):
            self.write(name, f"P6 {size} 255\n".encode() + bytes(3 * math.prod(map(int, size.split()))))
            self.start("--compare", name, *options, "scene.xml")
            self.assertEqual(self.state()["wanted"], camera, (name, size))

    def test_a_port_can_be_chosen_but_not_shared(self):
        with socket.create_server(("127.0.0.1", 0)) as probe:
            port = str(probe.getsockname()[1])
        self.start("--port", port, "scene.xml")
        self.assertEqual((self.place.port, self.ask("").status), (int(port), 200))
        for option, status, message in (("--port", 1, "is taken"), ("--camera", 2, "run from 1 to 2")):
            outcome = subprocess.run(["raytracer-view", "--no-browser", option, port, "scene.xml"], cwd=self.folder,
                                     capture_output=True, text=True, timeout=PATIENCE)
            self.assertEqual((outcome.returncode, message in outcome.stderr), (status, True))

    def test_the_browser_is_given_the_address(self):
        self.write("browser", '#!/bin/sh\necho "$1" >opening; mv opening opened\n')
        (self.folder / "browser").chmod(0o755)
        self.start("scene.xml", browser="./browser")
        self.wait_until((self.folder / "opened").exists)
        self.assertEqual((self.folder / "opened").read_text().strip(), self.address)

    def test_wrong_usage_is_explained(self):
        for arguments, status, message in (([], 2, "no scene"), (["-"], 2, "standard input"), (["x"], 1, "no file")):
            outcome = subprocess.run(["raytracer-view", *arguments], cwd=self.folder, capture_output=True, text=True)
            self.assertEqual(outcome.returncode, status)
            self.assertIn(message, outcome.stderr)


class CameraText(ViewerTest):
    POSE = {"from": "4,5,-9", "at": "0.5,1,0", "fov": 35}

    def expect_round_trip(self, name, pattern, pose=POSE):
        shutil.copytree(SCENES, self.folder, dirs_exist_ok=True)
        self.start("-x", "96", name)
        seen = self.frame(samples=1, **pose)
        self.assertGreater(share_differing(seen, self.frame(samples=1)), 0.05)
        common = ("-x", "96", "--samples", "1", "-o", "-", name)
        flags = self.ask("camera", flags=1, **pose).body.decode().split()
        self.assertLess(share_differing(seen, levels_of(self.raytracer(*flags, *common))), 0.003)
        text = self.ask("camera", **pose).body.decode()
        edited, count = re.subn(pattern, lambda _: text, (self.folder / name).read_text(), flags=re.S)
        self.assertEqual(count, 1)
        self.write(name, edited)
        self.assertLess(share_differing(seen, levels_of(self.raytracer(*common))), 0.003)

    def test_metu_xml(self):
        self.expect_round_trip("still_life.xml", r"<Camera .*</Camera>")

    def test_metu_json(self):
        self.expect_round_trip("glass_and_gold.json", r'"Camera": \{.*?\}')

    def expect_all_else_to_stay(self, name, camera, pasted):
        self.start(name)
        pose = {"camera": camera, "from": "3,2,4", "at": "1,0,0"}
        seen = self.frame(**pose)
        text = self.ask("camera", **pose).body.decode()
        self.write(name, pasted(text))
        self.assertLess(share_differing(seen, levels_of(self.rendered("front_a.ppm", name))), 0.003)
        self.assertTrue((self.folder / "pictures" / "front_b.ppm").exists())
        return text

    def test_metu_xml_keeps_its_id_and_its_other_elements(self):
        first = re.search("<Camera .*?</Camera>", FLOAT_SCENE, re.S).group()
        self.write("scene.xml", FLOAT_SCENE.replace('<Camera id="1"', '<Camera id="7"'))
        self.assertIn('id="7"', self.expect_all_else_to_stay("scene.xml", 0, lambda t: FLOAT_SCENE.replace(first, t)))

    def test_metu_json_keeps_its_id_and_its_other_elements(self):
        scene = json.loads((SCENES / "glass_and_gold.json").read_text())
        cameras = scene["Scene"]["Cameras"]
        cameras["Camera"] |= {"_id": "7", "ImageName": "front.exr", "ImageResolution": "48 32", "NumSamples": "1",
                              "Tonemap": [{"TMO": "ACES", "Extension": f"_{x}.ppm"} for x in "ab"]}
        shutil.copytree(SCENES, self.folder, dirs_exist_ok=True)
        self.write("a.json", json.dumps(scene))
        self.expect_all_else_to_stay("a.json", 0, lambda t: cameras.update(json.loads(f"{{{t}}}")) or json.dumps(scene))
        self.assertEqual(cameras["Camera"]["_id"], "7")

    def test_uppsala(self):
        self.expect_round_trip("beach_ball.xml", r"<camera>.*</camera>", {"from": "4,5,-9", "at": "0.5,1,0"})

    def test_povray(self):
        self.expect_round_trip("glassware.pov", r"camera \{.*?\}")


class Guards(ViewerTest):
    def setUp(self):
        super().setUp()
        self.start("-x", "9000", "scene.xml")

    def test_it_listens_on_loopback_alone(self):
        rows = [line.split() for line in Path("/proc/net/tcp").read_text().splitlines()]
        listeners = [row[1] for row in rows if row[3] == "0A" and row[1].endswith(f":{self.place.port:04X}")]
        self.assertEqual(listeners, [f"0100007F:{self.place.port:04X}"])

    def test_each_run_needs_its_own_token(self):
        first = self.place.path
        self.start("scene.xml")
        self.assertRegex(self.place.path, "^/[0-9a-f]{32}/$")
        self.assertEqual(self.send(self.place.path).status, 200)
        for path in (first, first + "state", "/", "/state", self.place.path[:-2] + "/state"):
            self.assertEqual(self.send(path).status, 403, path)

    def test_host_and_origin_must_be_its_own(self):
        port = self.place.port
        for headers, status in (({"Host": f"localhost:{port}"}, 200),
                                ({"Origin": f"http://127.0.0.1:{port}"}, 200),
                                ({"Host": f"other.invalid:{port}"}, 403),
                                ({"Host": "127.0.0.1"}, 403),
                                ({"Origin": "http://other.invalid"}, 403),
                                ({"Origin": "null"}, 403)):
            self.assertEqual(self.send(self.place.path + "state", headers=headers).status, status, headers)

    def test_no_file_is_served_or_written(self):
        for name in ("scene.xml", "../scene.xml", "%2e%2e/scene.xml", str(self.folder / "scene.xml")):
            self.assertEqual(self.send(self.place.path + name).status, 404, name)
        for method in ("POST", "PUT", "DELETE"):
            self.assertEqual(self.send(self.place.path + "scene.xml", method).status, 405, method)
        self.frame(shrink=100)
        self.assertEqual(sorted(path.name for path in self.folder.iterdir()), ["sail.obj", "scene.xml"])

    def test_a_request_is_bounded(self):
        def status_with(header_count):
            head = f"GET {self.place.path}state HTTP/1.1\r\nHost: {self.place.netloc}\r\n"
            with socket.create_connection((self.place.hostname, self.place.port), PATIENCE) as connection:
                try:
                    connection.sendall((head + f"Padding: {'x' * 1000}\r\n" * header_count + "\r\n").encode())
                    return connection.recv(12)[9:]
                except ConnectionError:
                    return b""

        self.assertNotEqual(status_with(40), b"200")
        self.assertEqual(status_with(20), b"200")

    def test_a_frame_is_bounded(self):
        self.assertEqual(self.state()["cameras"][0]["width"], 4096)
        for query in ({"shrink": 0.5}, {"samples": 10**6}, {"camera": 2}, {"fov": "nan"}, {"from": "1e99,0,0"}):
            self.assertEqual(self.ask("frame", **query).status, 400, query)
        self.assertEqual(self.ask("pixel", x=4096).status, 400)
        self.frame(samples=1)
        self.assertEqual([self.ask("values", width=width).status for width in (128, 129)], [200, 400])

    def test_the_page_may_load_nothing_from_elsewhere(self):
        self.assertIn("default-src 'none'", self.ask("").getheader("Content-Security-Policy"))
