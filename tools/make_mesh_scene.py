#!/usr/bin/env python3
"""Writes a METU scene with a mesh of any size: a ribbed trefoil knot on a mirror floor."""

import argparse
import math
import struct
from collections.abc import Iterator
from itertools import islice
from pathlib import Path
from typing import TextIO
from xml.sax.saxutils import escape, quoteattr

Point = tuple[float, float, float]
Face = tuple[int, int, int]

BYTE_ORDERS = {"binary_little_endian": "<", "binary_big_endian": ">"}
FLOOR_CORNERS = 4
SPACING = 8.0

HEAD = """\
<Scene>
  <BackgroundColor>16 20 30</BackgroundColor>
  <ShadowRayEpsilon>1e-3</ShadowRayEpsilon>
  <MaxRecursionDepth>2</MaxRecursionDepth>
  <Cameras>
    <Camera id="1">
      <Position>0 {height} {distance}</Position>
      <Gaze>0 -0.28 -0.96</Gaze>
      <Up>0 0.96 -0.28</Up>
      <NearPlane>-1 1 -0.5 0.5</NearPlane>
      <NearDistance>1.4</NearDistance>
      <ImageResolution>1440 720</ImageResolution>
      <ImageName>{picture}</ImageName>
    </Camera>
  </Cameras>
  <Lights>
    <AmbientLight>22 22 26</AmbientLight>
    <PointLight id="1"><Position>-90 140 120</Position><Intensity>8e6 7.5e6 7e6</Intensity></PointLight>
    <PointLight id="2"><Position>120 80 40</Position><Intensity>1.2e6 1.5e6 2e6</Intensity></PointLight>
  </Lights>
  <Materials>
    <Material id="1">
      <AmbientReflectance>1 0.6 0.4</AmbientReflectance>
      <DiffuseReflectance>0.9 0.45 0.15</DiffuseReflectance>
      <SpecularReflectance>0.6 0.6 0.6</SpecularReflectance>
      <MirrorReflectance>0 0 0</MirrorReflectance>
      <PhongExponent>50</PhongExponent>
    </Material>
    <Material id="2" type="mirror">
      <AmbientReflectance>0.6 0.6 0.8</AmbientReflectance>
      <DiffuseReflectance>0.2 0.23 0.28</DiffuseReflectance>
      <SpecularReflectance>0 0 0</SpecularReflectance>
      <MirrorReflectance>0.5 0.5 0.5</MirrorReflectance>
      <PhongExponent>1</PhongExponent>
    </Material>
  </Materials>
"""


class Knot:
    """A tube of `rings` by `sides` quadrilaterals, of which the first `triangles` halves are kept."""

    def __init__(self, triangles: int) -> None:
        self.triangles = triangles
        self.sides = max(3, round(math.sqrt(triangles / 16)))
        self.rings = max(3, math.ceil(triangles / (2 * self.sides)))

    def vertices(self) -> Iterator[Point]:
        turns = [math.tau * side / self.sides for side in range(self.sides)]
        circle = [(math.cos(turn), math.sin(turn)) for turn in turns]
        for ring in range(self.rings):
            t = math.tau * ring / self.rings
            x, y, z = math.sin(t) + 2 * math.sin(2 * t), 3.7 + math.cos(t) - 2 * math.cos(2 * t), -math.sin(3 * t)
            dx, dy, dz = math.cos(t) + 4 * math.cos(2 * t), 4 * math.sin(2 * t) - math.sin(t), -3 * math.cos(3 * t)
            level, speed = math.hypot(dx, dy), math.hypot(dx, dy, dz)
            # Two unit vectors at right angles to the curve: one in the xy plane, and one across that.
            ax, ay = -dy / level, dx / level
            bx, by, bz = -dz * ay / speed, dz * ax / speed, level / speed
            radius = 0.58 + 0.04 * math.sin(72 * t)
            for cos, sin in circle:
                yield x + radius * (cos * ax + sin * bx), y + radius * (cos * ay + sin * by), z + radius * sin * bz

    def faces(self, first_vertex: int) -> Iterator[Face]:
        return islice(self._all_faces(first_vertex), self.triangles)

    def _all_faces(self, first_vertex: int) -> Iterator[Face]:
        for ring in range(self.rings):
            here = first_vertex + ring * self.sides
            ahead = first_vertex + (ring + 1) % self.rings * self.sides
            for side in range(self.sides):
                beside = (side + 1) % self.sides
                yield here + side, here + beside, ahead + beside
                yield here + side, ahead + beside, ahead + side


def write_ply(path: Path, knot: Knot, encoding: str) -> None:
    with path.open("wb") as file:
        file.write(
            f"ply\nformat {encoding} 1.0\nelement vertex {knot.rings * knot.sides}\n"
            "property float x\nproperty float y\nproperty float z\n"
            f"element face {knot.triangles}\nproperty list uchar int vertex_indices\nend_header\n".encode()
        )
        if encoding == "ascii":
            file.writelines(b"%.6f %.6f %.6f\n" % vertex for vertex in knot.vertices())
            file.writelines(b"3 %d %d %d\n" % face for face in knot.faces(0))
        else:
            vertex_layout = struct.Struct(BYTE_ORDERS[encoding] + "3f")
            face_layout = struct.Struct(BYTE_ORDERS[encoding] + "B3i")
            # Rounded as the text is, so that every form holds the same mesh.
            file.writelines(vertex_layout.pack(*(round(part, 6) for part in vertex)) for vertex in knot.vertices())
            file.writelines(face_layout.pack(3, *face) for face in knot.faces(0))


def write_obj(path: Path, knot: Knot) -> None:
    with path.open("w", encoding="utf-8") as file:
        file.writelines("v %.6f %.6f %.6f\n" % vertex for vertex in knot.vertices())
        file.writelines("f %d %d %d\n" % face for face in knot.faces(1))


def write_translations(file: TextIO, instances: int) -> None:
    columns = math.ceil(math.sqrt(instances))
    file.write("  <Transformations>\n")
    for i in range(instances):
        x, z = SPACING * (i % columns - (columns - 1) / 2), -SPACING * (1 + i // columns)
        file.write(f'    <Translation id="{i + 1}">{x} 0 {z}</Translation>\n')
    file.write("  </Transformations>\n")


def write_scene(path: Path, knot: Knot, mesh_file: Path | None, instances: int) -> None:
    floor = 60 + SPACING * math.sqrt(instances)
    with path.open("w", encoding="utf-8") as file:
        file.write(HEAD.format(height=14 if instances else 6.6, distance=13, picture=escape(path.stem + ".ppm")))
        if instances:
            write_translations(file, instances)
        file.write("  <VertexData>\n")
        file.writelines(f"{x * floor} 0 {z * floor}\n" for x, z in ((-1, 1), (1, 1), (1, -1), (-1, -1)))
        if mesh_file is None:
            file.writelines("%.6f %.6f %.6f\n" % vertex for vertex in knot.vertices())
        file.write('  </VertexData>\n  <Objects>\n    <Mesh id="1">\n      <Material>1</Material>\n')
        if mesh_file is None:
            file.write("      <Faces>\n")
            file.writelines("%d %d %d\n" % face for face in knot.faces(FLOOR_CORNERS + 1))
            file.write("      </Faces>\n")
        else:
            file.write(f"      <Faces plyFile={quoteattr(mesh_file.name)}/>\n")
        file.write('    </Mesh>\n    <Mesh id="2"><Material>2</Material><Faces>1 2 3 1 3 4</Faces></Mesh>\n')
        file.writelines(
            f'    <MeshInstance baseMeshId="1"><Transformations>t{i + 1}</Transformations></MeshInstance>\n'
            for i in range(instances)
        )
        file.write("  </Objects>\n</Scene>\n")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("triangles", type=int, help="how many the knot has")
    parser.add_argument("scene", type=Path, help="the XML file to write")
    form = parser.add_mutually_exclusive_group()
    form.add_argument("--ply", choices=["ascii", *BYTE_ORDERS], help="keep the mesh in a PLY file beside the scene")
    form.add_argument("--obj", action="store_true", help="keep it in an OBJ file")
    parser.add_argument("--instances", type=int, default=0, help="repeat the mesh this many times behind itself")
    arguments = parser.parse_args()
    if arguments.triangles < 1 or arguments.instances < 0:
        parser.error("there must be at least one triangle, and no fewer than zero instances")

    knot = Knot(arguments.triangles)
    mesh_file = None
    try:
        if arguments.ply:
            write_ply(mesh_file := arguments.scene.with_suffix(".ply"), knot, arguments.ply)
        if arguments.obj:
            write_obj(mesh_file := arguments.scene.with_suffix(".obj"), knot)
        write_scene(arguments.scene, knot, mesh_file, arguments.instances)
    except OSError as error:
        parser.exit(1, f"{parser.prog}: {error}\n")


if __name__ == "__main__":
    main()
