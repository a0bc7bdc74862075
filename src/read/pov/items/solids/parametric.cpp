#include "read/pov/items/solids/parametric.h"

#include <algorithm>

#include "read/pov/items/solids/container.h"
#include "read/pov/language/expressions.h"
#include "read/pov/language/functions/compile.h"
#include "read/pov/language/functions/parse.h"
#include "scene/limits.h"

namespace glint::pov {
namespace {

/// Points of the surface at even steps of u and v, row by row.
struct SurfaceGrid {
  int columns, rows;  ///< Of cells.
  std::vector<Vec3f> points;

  [[nodiscard]] std::uint32_t index(int column, int row) const { return row * (columns + 1) + column; }
  [[nodiscard]] Vec3d at(int column, int row) const { return widen(points[index(column, row)]); }
};

bool is_a_place(Vec3d point) { return length(point) < limits::kCoordinate; }

class ParametricSurface {
 public:
  ParametricSurface(Parser& parser, Location where) : parser_(parser), where_(where) {
    for (CompiledFunction& coordinate : coordinates_) {
      parser.expect("function");
      coordinate = compile(parser, parse_function(parser), where);
      parser.accept(",");
    }
    first_ = parse_vector(parser);
    last_ = parse_next_vector(parser);
  }

  /// A chord strays from a curve by an eighth of the second difference, which falls with the square of the
  /// step.
  SurfaceGrid fine_grid(double accuracy) {
    // It is prime, so that a wave seldom falls between its points.
    constexpr int kTrialSide = 97;
    const SurfaceGrid trial = grid(kTrialSide, kTrialSide);
    Bounds bounds = Bounds::nothing();
    Vec3d bends{};
    for (int row = 1; row < kTrialSide; ++row) {
      for (int column = 1; column < kTrialSide; ++column) {
        const auto bend = [&](int x, int y) {
          return length(trial.at(column - x, row - y) + trial.at(column + x, row + y) -
                        trial.at(column, row) * 2);
        };
        const Vec3d here{bend(1, 0), bend(0, 1), std::abs(bend(1, 1) - bend(1, -1)) / 2};
        if (!is_a_place(here)) continue;
        bends = max(bends, here);
        bounds.include(trial.points[trial.index(column, row)]);
      }
    }
    const double size = std::max<double>(largest(bounds.size()), 1e-20);
    const double tolerance = std::clamp(accuracy / 16, size * 0x1p-18, size * 0x1p-14);
    const auto steps = [&](double bend) {
      return std::max(kTrialSide * std::sqrt(bend / 8 / tolerance), double{kTrialSide});
    };
    const double columns = steps(bends.x + bends.z);
    const double rows = steps(bends.y + bends.z);
    const double share = std::min(std::sqrt(limits::kSurfaceCells / (columns * rows)), 1.0);
    return grid(static_cast<int>(columns * share) + 2, static_cast<int>(rows * share) + 2);
  }

  [[nodiscard]] Uv parameters_at(const SurfaceGrid& grid, int column, int row) const {
    const Vec3f place =
        narrow(first_ + (last_ - first_) * Vec3d{1.0 * column / grid.columns, 1.0 * row / grid.rows, 0});
    return {place.x, place.y};
  }

 private:
  SurfaceGrid grid(int columns, int rows) {
    SurfaceGrid result{columns, rows};
    for (int row = 0; row <= rows; ++row) {
      for (int column = 0; column <= columns; ++column) {
        const Uv place = parameters_at(result, column, row);
        result.points.push_back({place.u, place.v, 0});
      }
    }
    std::array<std::vector<float>, 3> values;
    for (std::size_t axis = 0; axis < values.size(); ++axis)
      values[axis] = sample_function(parser_, coordinates_[axis], result.points, where_);
    for (std::size_t i = 0; i < result.points.size(); ++i)
      result.points[i] = {values[0][i], values[1][i], values[2][i]};
    parser_.count_turns(where_, "this surface", std::ssize(result.points) / 16);
    return result;
  }

  Parser& parser_;
  Location where_;
  std::array<CompiledFunction, 3> coordinates_;
  Vec3d first_{}, last_{};
};

/// Zero where it has none, as at a pole.
Vec3f grid_normal(const SurfaceGrid& grid, int column, int row) {
  // At an edge, a parabola gives the slope as well as a central difference does elsewhere.
  const auto slope = [](int at, int last, const auto& point) {
    if (at == 0) return point(1) * 4 - point(0) * 3 - point(2);
    return at == last ? point(at) * 3 - point(at - 1) * 4 + point(at - 2) : point(at + 1) - point(at - 1);
  };
  const Vec3d along_u = slope(column, grid.columns, [&](int i) { return grid.at(i, row); });
  const Vec3d along_v = slope(row, grid.rows, [&](int i) { return grid.at(column, i); });
  const Vec3d normal = cross(along_u, along_v);
  return length(normal) > 1e-4 * (dot(along_u, along_u) + dot(along_v, along_v)) && is_a_place(normal)
             ? narrow(unit(normal))
             : Vec3f{};
}

/// It has holes where the functions give no number.
MeshData mesh_of(const ParametricSurface& surface, const SurfaceGrid& grid) {
  MeshData mesh;
  MeshPart& part = mesh.parts.emplace_back();
  const auto add_triangle = [&](const std::array<std::array<int, 2>, 3>& corners) {
    if (!std::ranges::all_of(corners,
                             [&](const auto& corner) { return is_a_place(grid.at(corner[0], corner[1])); }))
      return;
    Triangle& triangle = part.triangles.emplace_back();
    CornerUvs& uvs = part.uvs.emplace_back();
    for (std::size_t i = 0; i < corners.size(); ++i) {
      triangle[i] = grid.index(corners[i][0], corners[i][1]);
      uvs[i] = surface.parameters_at(grid, corners[i][0], corners[i][1]);
    }
  };
  for (int row = 0; row <= grid.rows; ++row) {
    for (int column = 0; column <= grid.columns; ++column) {
      mesh.positions.push_back(is_a_place(grid.at(column, row)) ? narrow(grid.at(column, row)) : Vec3f{});
      mesh.normals.push_back(grid_normal(grid, column, row));
      if (row == 0 || column == 0) continue;
      add_triangle({{{column - 1, row - 1}, {column, row - 1}, {column, row}}});
      add_triangle({{{column - 1, row - 1}, {column, row}, {column - 1, row}}});
    }
  }
  return mesh;
}

Node contained(Node surface, const MeshData& mesh, const Container& container) {
  const Bounds box = container.box.grown(container.box.magnitude() * 0x1p-16F);
  const double radius = box.size().x / 2;
  const auto is_outside = [&](Vec3f point) {
    return container.is_round ? length(point - box.center()) > radius : box.within({point, point}).is_empty();
  };
  if (std::ranges::none_of(mesh.positions, is_outside)) return surface;
  const auto add = [=](const Destination& to) {
    return container.is_round ? add_sphere(to, widen(box.center()), radius)
                              : add_box(to, widen(box.lower), widen(box.upper));
  };
  surface.clips.push_back({.noun = "container", .location = surface.location, .shape = Primitive{add}});
  return surface;
}

}  // namespace

Shape parse_parametric(Parser& parser) {
  const Location where = parser.peek().location;
  ParametricSurface surface(parser, where);
  Container container;
  double accuracy = 0.001;
  for (;;) {
    if (parser.accept("accuracy")) {
      accuracy = parse_float(parser);
    } else if (parser.accept("max_gradient") || parser.accept("precompute")) {
      // These tune POV-Ray's search.
      parse_float(parser);
      while (parser.accept(",") || parser.accept("x") || parser.accept("y") || parser.accept("z")) {
      }
    } else if (!accept_container(parser, container)) {
      break;
    }
  }
  const Shared<MeshData> mesh = share(mesh_of(surface, surface.fine_grid(accuracy)));
  if (mesh->parts[0].triangles.empty()) return Group{};
  return Group{share(
      std::vector{contained({.noun = "parametric", .location = where, .shape = mesh}, *mesh, container)})};
}

}  // namespace glint::pov
