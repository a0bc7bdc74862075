#include "read/solids/outlines.h"

#include <algorithm>
#include <numbers>

#include "scene/solids/part_tree.h"

namespace glint {
namespace {

Vec3d start_of(const OutlinePiece& piece) { return {piece.x.start, piece.y.start, 0}; }
Vec3d chord_of(const OutlinePiece& piece) { return Vec3d{piece.x.end, piece.y.end, 0} - start_of(piece); }

/// Judged by the chords, just beside the longest of the contour's.
bool has_inside_on_right(std::span<const OutlinePiece> contour, std::span<const OutlinePiece> all) {
  const OutlinePiece& longest = *std::max_element(
      contour.begin(), contour.end(),
      [](const auto& a, const auto& b) { return length(chord_of(a)) < length(chord_of(b)); });
  const Vec3d point = start_of(longest) + chord_of(longest) / 2 + cross(chord_of(longest), {0, 0, 1e-6});
  return std::ranges::count_if(
             all,
             [&](const OutlinePiece& piece) {
               return (point.y < piece.y.start) != (point.y < piece.y.end) &&
                      cross(chord_of(piece), point - start_of(piece)).z * chord_of(piece).y > 0;
             }) %
             2 ==
         1;
}

void reverse(Cubic& cubic) { cubic = {cubic.end, cubic.start, cubic.bend, -cubic.twist}; }

}  // namespace

std::optional<SharedParts<Outline>> make_outline(std::span<const Contour> contours) {
  std::vector<OutlinePiece> pieces;
  std::vector<Bounds> boxes;
  std::vector<std::size_t> starts{0};
  for (const Contour& contour : contours) {
    for (const SpaceCurve& curve : contour) {
      const std::vector<double> turns = turns_of(curve);
      for (std::size_t i = 1; i < turns.size(); ++i) {
        const SpaceCurve part = curve.between(turns[i - 1], turns[i]);
        if (narrow(part.start) == narrow(part.end)) continue;
        pieces.push_back({coordinate_of(part, 0), coordinate_of(part, 1)});
        boxes.push_back({narrow(min(part.start, part.end)), narrow(max(part.start, part.end))});
      }
    }
    if (pieces.size() > starts.back()) starts.push_back(pieces.size());
  }
  if (pieces.empty()) return std::nullopt;
  for (std::size_t i = 1; i < starts.size(); ++i) {
    const std::span contour = std::span(pieces).subspan(starts[i - 1], starts[i] - starts[i - 1]);
    if (!has_inside_on_right(contour, pieces)) continue;
    for (auto& [x, y] : contour) {
      reverse(x);
      reverse(y);
    }
  }
  return SharedParts(Outline{std::move(pieces), build_part_tree(boxes)});
}

Contour squared_radius_through(std::span<const Vec3d> points, bool is_open) {
  const auto squared = [&](std::size_t i) { return Vec3d{points[i].x * points[i].x, points[i].y, 0}; };
  const auto slope = [&](std::size_t i) {
    const Vec3d secant = points[i + 1] - points[i - 1];
    return Vec3d{2 * points[i].x * secant.x / secant.y, 1, 0};
  };
  const std::size_t last = points.size() - 2;
  Contour contour;
  if (!is_open) contour.push_back({{0, points[1].y, 0}, squared(1)});
  for (std::size_t i = 1; i < last; ++i) {
    const double height = points[i + 1].y - points[i].y;
    contour.push_back(
        SpaceCurve::hermite(squared(i), squared(i + 1), slope(i) * height, slope(i + 1) * height));
  }
  if (!is_open) contour.push_back({squared(last), {0, points[last].y, 0}});
  return contour;
}

Contour egg_contour(double bottom, double top) {
  const double joining = 2 * std::max(bottom, top);
  const double y =
      (std::pow(joining - bottom, 2) - std::pow(joining - top, 2) + bottom * bottom) / (2 * bottom);
  const double x = std::sqrt(std::max(std::pow(joining - bottom, 2) - y * y, 0.0));
  const double first = std::atan2(-y, x);
  const double second = std::atan2(bottom - y, x);
  Contour contour;
  add_arc(contour, {}, bottom, -std::numbers::pi / 2, first);
  add_arc(contour, {-x, y, 0}, joining, first, second);
  add_arc(contour, {0, bottom, 0}, top, second, std::numbers::pi / 2);
  return contour;
}

}  // namespace glint
