#include "read/solids/mesh_interiors.h"

#include "scene/solids/part_tree.h"

namespace glint {

TurnedInterior make_mesh_interior(std::span<const Vec3f> positions, std::span<const Triangle> triangles,
                                  Vec3d direction) {
  const Vec3d side = perpendicular(direction);
  const Transform placing{{side, cross(unit(direction), side), unit(direction)}};
  const Transform turn = placing.inverse();
  MeshWalls walls;
  std::vector<Bounds> boxes(triangles.size(), Bounds::nothing());
  for (std::size_t i = 0; i < triangles.size(); ++i) {
    std::array<Vec3f, 3>& corners = walls.triangles.emplace_back();
    for (std::size_t j = 0; j < corners.size(); ++j)
      boxes[i].include(corners[j] = narrow(turn.point(widen(positions[triangles[i][j]]))));
  }
  walls.tree = build_part_tree(boxes);
  return {{{}, SharedParts(std::move(walls))}, placing};
}

}  // namespace glint
