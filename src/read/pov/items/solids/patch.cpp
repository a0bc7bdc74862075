#include "read/pov/items/solids/patch.h"

#include <algorithm>

#include "read/pov/items/mesh_builder.h"
#include "read/pov/language/expressions.h"
#include "read/solids/curves.h"
#include "scene/limits.h"

namespace glint::pov {
namespace {

struct BezierPatch {
  std::array<std::array<Vec3d, 4>, 4> rows;  ///< u runs along each, and v from one to the next.
  std::array<Uv, 4> corner_uvs{{{0, 0}, {1, 0}, {1, 1}, {0, 1}}};
  int u_steps = 0, v_steps = 0;  ///< How often it may be halved.
  double flatness = 0;           ///< A part that strays less from a plane is not halved.
};

/// From -1 to 1, as for a CubicOf.
struct ParameterRange {
  double from = -1, to = 1;

  [[nodiscard]] std::vector<ParameterRange> halved_if(bool halves) const {
    return halves ? std::vector<ParameterRange>{{from, (from + to) / 2}, {(from + to) / 2, to}}
                  : std::vector{*this};
  }
};

class PatchCutter {
 public:
  explicit PatchCutter(const BezierPatch& patch) : patch_(patch) {
    for (std::size_t i = 0; i < rows_.size(); ++i) rows_[i] = SpaceCurve::bezier(patch.rows[i]);
    mesh.parts.emplace_back();
  }

  MeshData mesh;

  /// As in POV-Ray, `u_steps` counts the halvings from row to row, which is along v.
  void cut(ParameterRange u, ParameterRange v, int depth) {
    if (depth >= std::max(patch_.u_steps, patch_.v_steps) || is_flat(u, v)) return add_cell(u, v);
    for (const ParameterRange across : u.halved_if(depth < patch_.v_steps)) {
      for (const ParameterRange along : v.halved_if(depth < patch_.u_steps)) cut(across, along, depth + 1);
    }
  }

 private:
  /// The curve along v through what `of(row)` gives.
  template <typename Of>
  [[nodiscard]] SpaceCurve through_rows(const Of& of) const {
    return SpaceCurve::bezier({of(rows_[0]), of(rows_[1]), of(rows_[2]), of(rows_[3])});
  }
  [[nodiscard]] SpaceCurve column_at(double u) const {
    return through_rows([&](const SpaceCurve& row) { return row.at(u); });
  }

  static Vec3d control_point(const SpaceCurve& curve, int i) {
    return i < 2 ? curve.start + curve.slope(-1) * (i * 2.0 / 3)
                 : curve.end - curve.slope(1) * ((3 - i) * 2.0 / 3);
  }

  /// Whether the part's control points lie near the plane through three of its corners.
  [[nodiscard]] bool is_flat(ParameterRange u, ParameterRange v) const {
    if (!(patch_.flatness > 0)) return false;
    std::vector<Vec3d> net;
    for (int i = 0; i < 4; ++i) {
      const SpaceCurve column = through_rows([&](const SpaceCurve& row) {
                                  return control_point(row.between(u.from, u.to), i);
                                }).between(v.from, v.to);
      for (int j = 0; j < 4; ++j) net.push_back(control_point(column, j));
    }
    Vec3d normal = cross(net[12] - net[0], net[3] - net[0]);
    if (!has_direction(normal)) normal = cross(net[15] - net[0], net[12] + net[3] - net[0] * 2);

    return has_direction(normal) && std::ranges::all_of(net, [&](Vec3d point) {
             return std::abs(dot(point - net[0], unit(normal))) < patch_.flatness;
           });
  }

  [[nodiscard]] Vec3f normal_at(double u, double v) const {
    // Where a side has shrunk to a point, the normal is found just beside it.
    constexpr double kInward = 1 - 1e-6;
    const Vec3d normal =
        cross(through_rows([&](const SpaceCurve& row) { return row.slope(u * kInward); }).at(v * kInward),
              column_at(u * kInward).slope(v * kInward));
    return has_direction(normal) ? narrow(unit(normal)) : Vec3f{};
  }

  [[nodiscard]] Uv uv_at(double u, double v) const {
    const std::array weights{(1 - u) * (1 - v), (1 + u) * (1 - v), (1 + u) * (1 + v), (1 - u) * (1 + v)};
    Uv sum{};
    for (std::size_t i = 0; i < weights.size(); ++i) {
      const auto weight = static_cast<float>(weights[i] / 4);
      sum = {sum.u + patch_.corner_uvs[i].u * weight, sum.v + patch_.corner_uvs[i].v * weight};
    }
    return sum;
  }

  void add_cell(ParameterRange u, ParameterRange v) {
    const auto first = static_cast<std::uint32_t>(mesh.positions.size());
    std::array<Uv, 4> uvs{};
    for (int i = 0; i < 4; ++i) {
      const double across = i == 1 || i == 2 ? u.to : u.from;
      const double along = i < 2 ? v.from : v.to;
      mesh.positions.push_back(narrow(column_at(across).at(along)));
      mesh.normals.push_back(normal_at(across, along));
      uvs[i] = uv_at(across, along);
    }
    for (const std::uint32_t second : {1, 2}) {
      mesh.parts[0].triangles.push_back({first, first + second, first + second + 1});
      mesh.parts[0].uvs.push_back(CornerUvs{uvs[0], uvs[second], uvs[second + 1]});
    }
  }

  const BezierPatch& patch_;
  std::array<SpaceCurve, 4> rows_;
};

bool accept_patch_item(Parser& parser, BezierPatch& patch) {
  const auto parse_steps = [&] { return static_cast<int>(std::clamp(parse_float(parser), 0.0, 30.0)); };
  if (parser.accept("type") || parser.accept("accuracy")) {
    parse_float(parser);  // These tune how POV-Ray works, and not what it draws.
  } else if (parser.accept("flatness")) {
    patch.flatness = parse_float(parser);
  } else if (parser.accept("u_steps")) {
    patch.u_steps = parse_steps();
  } else if (parser.accept("v_steps")) {
    patch.v_steps = parse_steps();
  } else if (parser.accept("uv_vectors")) {
    for (Uv& corner : patch.corner_uvs) corner = parse_next_uv(parser);
  } else {
    return false;
  }
  return true;
}

}  // namespace

Shape parse_bicubic_patch(Parser& parser) {
  const Location where = parser.peek().location;
  BezierPatch patch{};
  while (accept_patch_item(parser, patch)) {
  }
  for (auto& row : patch.rows) {
    for (Vec3d& point : row) point = within_limits(parse_next_vector(parser), where);
  }
  parser.accept(",");
  // Finer triangles than these are smaller than any pixel.
  while (std::ldexp(1.0, patch.u_steps + patch.v_steps) > limits::kSurfaceCells / 16.0)
    --(patch.u_steps > patch.v_steps ? patch.u_steps : patch.v_steps);
  PatchCutter cutter(patch);
  cutter.cut({}, {}, 0);
  parser.count_turns(where, "this patch", std::ssize(cutter.mesh.positions) / 64);
  return share(std::move(cutter.mesh));
}

}  // namespace glint::pov
