#!/usr/bin/env python3
"""Writes a METU scene of a kind that packets of rays find hard."""

import argparse
import math
from collections.abc import Callable, Iterable
from pathlib import Path
from random import Random
from xml.sax.saxutils import escape

Point = tuple[float, float, float]

HEAD = """\
<Scene>
  <BackgroundColor>28 34 48</BackgroundColor>
  <MaxRecursionDepth>4</MaxRecursionDepth>
  <Cameras>
    <Camera id="1">
      <Position>0 4.8 11</Position>
      <Gaze>0 -0.28 -0.96</Gaze>
      <Up>0 0.96 -0.28</Up>
      <NearPlane>-0.64 0.64 -0.36 0.36</NearPlane>
      <NearDistance>1</NearDistance>
      <ImageResolution>{size}</ImageResolution>{renderer}
      <ImageName>{picture}</ImageName>
    </Camera>
  </Cameras>
"""

PATHS = """
      <NumSamples>16</NumSamples>
      <Renderer>PathTracing</Renderer>
      <RendererParams>NextEventEstimation ImportanceSampling</RendererParams>"""


def words(values: Iterable[float]) -> str:
    return " ".join(f"{value:.7g}" for value in values)


def moved(point: Point, step: Point, times: float = 1) -> Point:
    return point[0] + step[0] * times, point[1] + step[1] * times, point[2] + step[2] * times


class Scene:
    """Holds the text of each section. Materials and vertices count from 1."""

    def __init__(self, seed: int, share: float, paths: bool) -> None:
        self.random = Random(seed)
        self.share = share
        self.paths = paths
        self.lights: list[Point] = [(-7, 11, 8), (9, 8, 3)]
        self.materials: list[str] = []
        self.vertices: list[str] = []
        self.objects: list[str] = []

    def some(self, count: int) -> int:
        return max(1, round(count * self.share))

    def direction(self) -> Point:
        y, turn = self.random.uniform(-1, 1), self.random.uniform(0, math.tau)
        return math.sqrt(1 - y * y) * math.cos(turn), y, math.sqrt(1 - y * y) * math.sin(turn)

    def in_ball(self, center: Point, radius: float) -> Point:
        return moved(center, self.direction(), radius * math.cbrt(self.random.random()))

    def material(self, color: Point | None = None, mirror: float = 0) -> int:
        channels = color or [round(self.random.uniform(0.15, 0.9), 3) for _ in range(3)]
        if self.paths:
            # The format does not divide this by pi, and a surface must give back less than it gets.
            matt = words(channel / 4 for channel in channels)
            self.materials.append(f"<Material><DiffuseReflectance>{matt}</DiffuseReflectance></Material>")
            return len(self.materials)
        shade = words(channels)
        self.materials.append(
            f'<Material type="mirror"><AmbientReflectance>{shade}</AmbientReflectance>'
            f"<DiffuseReflectance>{shade}</DiffuseReflectance><MirrorReflectance>{words([mirror] * 3)}"
            "</MirrorReflectance><SpecularReflectance>0.4 0.4 0.4</SpecularReflectance>"
            "<PhongExponent>30</PhongExponent></Material>"
        )
        return len(self.materials)

    def vertex(self, point: Point) -> int:
        self.vertices.append(words(point))
        return len(self.vertices)

    def shape(self, name: str, material: int, **fields: object) -> None:
        inner = "".join(f"<{field}>{value}</{field}>" for field, value in fields.items())
        self.objects.append(f"<{name}><Material>{material}</Material>{inner}</{name}>")

    def loose_triangles(self, material: int, triangles: Iterable[tuple[Point, Point, Point]]) -> None:
        faces = (f"{self.vertex(a)} {self.vertex(b)} {self.vertex(c)}" for a, b, c in triangles)
        self.shape("Mesh", material, Faces="\n".join(faces))

    def sheet(self, material: int, triangles: int, surface: Callable[[float, float], Point]) -> None:
        """A grid over `surface`, whose arguments run from 0 to 1."""
        cells = max(1, math.isqrt(triangles // 2))
        row, first = cells + 1, len(self.vertices) + 1
        for i in range(row * row):
            self.vertex(surface(i % row / cells, i // row / cells))
        corners = (first + v * row + u for v in range(cells) for u in range(cells))
        faces = (f"{at} {at + row} {at + 1}\n{at + 1} {at + row} {at + row + 1}" for at in corners)
        self.shape("Mesh", material, Faces="\n".join(faces))

    def floor(self) -> None:
        self.sheet(self.material((0.55, 0.52, 0.48)), 2, lambda u, v: (80 * u - 40, 0, 80 * v - 50))

    def boulder(self, material: int, triangles: int, center: Point, radius: float, ripples: int) -> None:
        phase = self.random.uniform(0, math.tau)

        def surface(u: float, v: float) -> Point:
            turn, tilt = math.tau * u, math.pi * v
            ripple = math.sin(ripples * turn + phase) * math.sin(ripples * tilt) * math.sin(tilt) / ripples
            outward = (math.sin(tilt) * math.sin(turn), math.cos(tilt), math.sin(tilt) * math.cos(turn))
            return moved(center, outward, radius * (1 + 0.6 * ripple))

        self.sheet(material, triangles, surface)

    def text(self, picture: str) -> str:
        intensity = words([44_000 / len(self.lights)] * 3)
        lights = ["<AmbientLight>30 30 30</AmbientLight>"] + [
            f"<PointLight><Position>{words(place)}</Position><Intensity>{intensity}</Intensity></PointLight>"
            for place in self.lights
        ]
        sections = {"Lights": lights, "Materials": self.materials, "VertexData": self.vertices, "Objects": self.objects}
        body = "".join("\n".join([f"<{name}>", *lines, f"</{name}>\n"]) for name, lines in sections.items())
        size, renderer = ("320 180", PATHS) if self.paths else ("1280 720", "")
        return HEAD.format(picture=escape(picture), size=size, renderer=renderer) + body + "</Scene>\n"


def dense(scene: Scene) -> None:
    """triangles smaller than pixels"""
    scene.floor()
    scene.boulder(scene.material(), scene.some(2_000_000), (0, 2.5, 0), 2.4, 40)


def mirrors(scene: Scene) -> None:
    """rippled mirrors that face each other"""
    scene.floor()
    for i in range(10):
        center = (3.6 * math.cos(math.tau * i / 10), 1.1, 3.6 * math.sin(math.tau * i / 10))
        scene.boulder(scene.material(mirror=0.8), scene.some(25_000), center, 1, 9)


def leaves(scene: Scene) -> None:
    """clouds of triangles that share no corners"""
    scene.floor()
    for _ in range(6):
        crown = scene.in_ball((0, 2.6, 0), 2.2)
        stalks = [scene.in_ball((2 * crown[0], 2.4, crown[2]), 1.7) for _ in range(scene.some(50_000))]
        blades = ((at, moved(at, scene.direction(), 0.07), moved(at, scene.direction(), 0.07)) for at in stalks)
        scene.loose_triangles(scene.material(), blades)


def needles(scene: Scene) -> None:
    """long, thin, slanting triangles"""
    scene.floor()
    roots = [(scene.random.uniform(-8, 8), 0.0, scene.random.uniform(-8, 6)) for _ in range(scene.some(200_000))]
    blades = ((at, moved(at, (0.012, 0, 0)), scene.in_ball(moved(at, (0, 0.8, 0)), 0.4)) for at in roots)
    scene.loose_triangles(scene.material((0.25, 0.7, 0.2)), blades)


def vista(scene: Scene) -> None:
    """a small, fine mesh in vast, coarse hills"""

    def hills(u: float, v: float) -> Point:
        x, z = 6000 * u - 3000, 6000 * v - 3000
        return x, 40 * math.sin(x / 170) ** 2 * math.sin(z / 230) ** 2, z

    scene.sheet(scene.material((0.5, 0.55, 0.35)), scene.some(80_000), hills)
    scene.boulder(scene.material(mirror=0.3), scene.some(900_000), (0, 1.9, 0), 1.8, 25)


def spheres(scene: Scene) -> None:
    """small mirror spheres, with a material each"""
    scene.floor()
    for _ in range(scene.some(100_000)):
        center = scene.vertex(scene.in_ball((0, 2.4, 0), 4))
        scene.shape("Sphere", scene.material(mirror=0.35), Center=center, Radius=0.04)


def chains(scene: Scene) -> None:
    """wandering chains of spheres and cylinders"""
    scene.floor()
    for _ in range(scene.some(300)):
        material, here = scene.material(), scene.in_ball((0, 2.6, 0), 3)
        for _ in range(100):
            way = scene.direction()
            middle = scene.vertex(moved(here, way, 0.075))
            scene.shape("Sphere", material, Center=scene.vertex(here), Radius=0.03)
            scene.shape("Cylinder", material, Center=middle, Axis=words(way), Radius=0.012, Height=0.15)
            here = moved(here, way, 0.15)


def lights(scene: Scene) -> None:
    """many lights"""
    scene.floor()
    scene.lights = [scene.in_ball((0, 13, 2), 7) for _ in range(scene.some(64))]
    for x in (-4.5, -1.5, 1.5, 4.5):
        scene.boulder(scene.material(), scene.some(10_000), (x, 1.3, 0), 1.2, 7)


def hall(scene: Scene) -> None:
    """boulders under a closed dome, where no ray gets away"""
    scene.floor()
    scene.boulder(scene.material((0.7, 0.7, 0.7)), 200, (0, 0, 0), 19, 9)
    for _ in range(50):
        scene.boulder(scene.material(), scene.some(4_000), scene.in_ball((0, 3, -1), 7), 0.9, 5)


KINDS = {kind.__name__: kind for kind in (dense, mirrors, leaves, needles, vista, spheres, chains, lights, hall)}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    kinds = "; ".join(f"{name}: {kind.__doc__}" for name, kind in KINDS.items())
    parser.add_argument("kind", choices=KINDS, help=kinds)
    parser.add_argument("scene", type=Path, help="the XML file to write")
    parser.add_argument("--seed", type=int, default=1, help="another gives another scene of the kind")
    parser.add_argument("--share", type=float, default=1, help="of the usual number of shapes and lights")
    parser.add_argument("--paths", action="store_true", help="make it matt, small and path-traced")
    arguments = parser.parse_args()
    if not 0 < arguments.share <= 100:
        parser.error("the share must be above 0, and at most 100")

    scene = Scene(arguments.seed, arguments.share, arguments.paths)
    KINDS[arguments.kind](scene)
    try:
        arguments.scene.write_text(scene.text(arguments.scene.stem + ".ppm"), encoding="utf-8")
    except OSError as error:
        parser.exit(1, f"{parser.prog}: {error}\n")


if __name__ == "__main__":
    main()
