"""A scratch folder, and a viewer that the test itself starts in it."""

import http.client
import json
import os
import shutil
import subprocess
import tempfile
import time
import unittest
from pathlib import Path
from urllib.parse import urlencode, urlsplit

SCENES = Path(__file__).resolve().parents[2] / "scenes"
PATIENCE = 60

CAMERA = """<Camera id="{id}"><Position>{position}</Position><Gaze>0 0 -1</Gaze><Up>0 1 0</Up>
<NearPlane>-0.8 0.8 -0.5 0.5</NearPlane><NearDistance>1</NearDistance>
<ImageResolution>160 100</ImageResolution><ImageName>{name}</ImageName></Camera>"""

# A red mirror ball in the middle, and a green mesh to its right.
SCENE = f"""<Scene><BackgroundColor>0 0 90</BackgroundColor><MaxRecursionDepth>2</MaxRecursionDepth>
<Cameras>{CAMERA.format(id=1, position="0 0 5", name="front.ppm")}
{CAMERA.format(id=2, position="2.5 0 3", name="side.ppm")}</Cameras>
<Lights><AmbientLight>200 200 200</AmbientLight></Lights>
<Materials><Material id="1" type="mirror"><AmbientReflectance>1 0 0</AmbientReflectance>
<MirrorReflectance>0.2 0.2 0.2</MirrorReflectance></Material>
<Material id="2"><AmbientReflectance>0 1 0</AmbientReflectance></Material></Materials>
<VertexData>0 0 0</VertexData>
<Objects><Sphere id="1"><Material>1</Material><Center>1</Center><Radius>1</Radius></Sphere>
<Mesh id="1"><Material>2</Material><Faces plyFile="sail.obj"/></Mesh></Objects></Scene>
"""
FLOAT_SCENE = SCENE.replace("front.ppm</ImageName>", """front.exr</ImageName><NumSamples>16</NumSamples>
<Renderer>PathTracing</Renderer><RendererParams>NextEventEstimation ImportanceSampling</RendererParams>
<Tonemap><TMO>Photographic</TMO><TMOOptions>0.18 1</TMOOptions><Extension>_a.ppm</Extension></Tonemap>
<Tonemap><TMO>ACES</TMO><Extension>_b.ppm</Extension></Tonemap>""").replace(
    "AmbientReflectance", "DiffuseReflectance").replace(
    "</Lights>", "<PointLight><Position>1 3 6</Position><Intensity>4000 4000 4000</Intensity></PointLight></Lights>")
SAIL = "v 2 -1 0\nv 3 -1 0\nv 2.5 1 0\nf 1 2 3\n"


def levels_of(ppm):
    return ppm.split(b"\n", 3)[3]


def without_alpha(frame):
    levels = bytearray(frame)
    del levels[3::4]
    return bytes(levels)


def share_differing(ours, theirs):
    assert len(ours) == len(theirs)
    return sum(abs(a - b) > 8 for a, b in zip(ours, theirs)) / len(ours)


class ViewerTest(unittest.TestCase):
    def setUp(self):
        self.folder = Path(tempfile.mkdtemp(prefix="glint-test-"))
        self.addCleanup(shutil.rmtree, self.folder)
        self.write("scene.xml", SCENE)
        self.write("sail.obj", SAIL)

    def write(self, name, content):
        """By renaming, as editors do."""
        draft = self.folder / "draft"
        draft.write_bytes(content if isinstance(content, bytes) else content.encode())
        draft.rename(self.folder / name)

    def raytracer(self, *arguments):
        return subprocess.run(["raytracer", *arguments], cwd=self.folder, check=True, capture_output=True).stdout

    def rendered(self, name, *arguments):
        self.raytracer("--output-dir", "pictures", *arguments)
        return (self.folder / "pictures" / name).read_bytes()

    def start(self, *arguments, browser=None):
        viewer = subprocess.Popen(
            ["raytracer-view", *([] if browser else ["--no-browser"]), *arguments],
            cwd=self.folder, env={**os.environ, "BROWSER": browser or ""},
            stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True)
        self.addCleanup(self.end, viewer)
        self.address = viewer.stdout.readline().strip()
        self.place = urlsplit(self.address)

    def end(self, viewer):
        status = viewer.poll()
        viewer.terminate()
        viewer.communicate()
        self.assertIsNone(status, "the viewer has ended by itself")

    def send(self, path, method="GET", headers=None):
        connection = http.client.HTTPConnection(self.place.hostname, self.place.port, timeout=PATIENCE)
        connection.request(method, path, headers=headers or {})
        response = connection.getresponse()
        response.body = response.read()
        connection.close()
        return response

    def ask(self, route, **query):
        return self.send(f"{self.place.path}{route}?{urlencode(query)}")

    def state(self):
        return json.loads(self.ask("state").body)

    def frame(self, **query):
        response = self.ask("frame", **query)
        self.assertEqual(response.status, 200, response.body[:200])
        return without_alpha(response.body)

    def wait_until(self, condition):
        deadline = time.monotonic() + PATIENCE
        while not (outcome := condition()):
            self.assertLess(time.monotonic(), deadline, "it never happened")
            time.sleep(0.03)
        return outcome
