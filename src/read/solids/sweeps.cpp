#include "read/solids/sweeps.h"

#include "scene/solids/part_tree.h"

namespace glint {
namespace {

class SweepBuilder {
 public:
  /// `radius` has it as its x.
  void add(const SpaceCurve& center, const SpaceCurve& radius, int halvings = 0) {
    // The kernel takes a ray to enter each piece once, which holds where it is nearly straight.
    constexpr double kMostBend = 0.03;
    constexpr int kMostHalvings = 4;
    const double bend =
        length(center.bend) + length(center.twist) + length(radius.bend) + length(radius.twist);
    if (halvings < kMostHalvings && bend > kMostBend * length(center.end - center.start)) {
      add(center.between(-1, 0), radius.between(-1, 0), halvings + 1);
      add(center.between(0, 1), radius.between(0, 1), halvings + 1);
      return;
    }
    pieces_.push_back({coordinate_of(center, 0), coordinate_of(center, 1), coordinate_of(center, 2),
                       coordinate_of(radius, 0)});
    boxes_.push_back(bounds_of(center).grown(bounds_of(radius).magnitude()));
  }

  SphereSweep finish() { return {{}, SharedParts(SweepPath{std::move(pieces_), build_part_tree(boxes_)})}; }

 private:
  std::vector<SweepPiece> pieces_;
  std::vector<Bounds> boxes_;
};

}  // namespace

SphereSweep make_sphere_sweep(SplineKind kind, std::span<const Vec3d> centers,
                              std::span<const double> radii) {
  std::vector<Vec3d> sizes;
  for (const double radius : radii) sizes.push_back({radius, 0, 0});
  const std::vector<SpaceCurve> path = spline_through(kind, centers);
  const std::vector<SpaceCurve> widths = spline_through(kind, sizes);
  SweepBuilder builder;
  for (std::size_t i = 0; i < path.size(); ++i) builder.add(path[i], widths[i]);
  return builder.finish();
}

}  // namespace glint
