#include "read/pov/items/solids/isosurface.h"

#include <algorithm>

#include "read/pov/items/solids/container.h"
#include "read/pov/language/expressions.h"
#include "read/pov/language/functions/compile.h"
#include "read/pov/language/functions/parse.h"

namespace glint::pov {
namespace {

struct IsosurfaceItems {
  Container container;
  double threshold = 0;
  float accuracy = 0.001F, max_gradient = 1.1F;
  int most_hits = 1;
  bool is_open = false;
  bool finds_gradient = false;  ///< For `evaluate`.
};

float parse_positive(Parser& parser, std::string_view name) {
  const Location where = parser.peek().location;
  const double value = parse_float(parser);
  if (!(value > 0)) fail(where, "{} must be above zero", name);
  return static_cast<float>(std::max(value, 1e-20));
}

bool accept_isosurface_item(Parser& parser, IsosurfaceItems& items) {
  constexpr int kAllHits = 1000;
  if (parser.accept("threshold")) {
    items.threshold = parse_float(parser);
  } else if (parser.accept("accuracy")) {
    items.accuracy = parse_positive(parser, "accuracy");
  } else if (parser.accept("max_gradient")) {
    items.max_gradient = parse_positive(parser, "max_gradient");
  } else if (parser.accept("evaluate")) {
    for (int i = 0; i < 3; ++i) parse_next_float(parser);
    items.finds_gradient = true;
  } else if (parser.accept("max_trace")) {
    items.most_hits = static_cast<int>(std::clamp<double>(parse_float(parser), 1, kAllHits));
  } else if (parser.accept("all_intersections")) {
    items.most_hits = kAllHits;
  } else if (parser.accept("open")) {
    items.is_open = true;
  } else {
    return accept_container(parser, items.container);
  }
  return true;
}

/// The steepest slopes between the neighbours of a grid in the container: anywhere, and across the surface.
struct Steepness {
  float anywhere = 0, at_surface = 0;
};

Steepness measure_steepness(Parser& parser, const CompiledFunction& function, const Container& container,
                            int side, Location where) {
  const Vec3f step = container.box.size() / static_cast<float>(side);
  std::vector<Vec3f> points;
  points.reserve(std::size_t{1} * side * side * side);
  // Off the middle of its cell, a point seldom falls on a function's pole.
  const auto place = [](int cell) { return static_cast<float>(cell) + 0.46F; };
  for (int i = 0; i < side * side * side; ++i)
    points.push_back(container.box.lower +
                     step * Vec3f{place(i % side), place(i / side % side), place(i / side / side)});
  const std::vector<float> values = sample_function(parser, function, points, where);
  const auto is_contained = [&](int i) {
    return !container.is_round || length(points[i] - container.box.center()) < container.box.size().x / 2;
  };
  Steepness steepest;
  for (int axis = 0, stride = 1; axis < 3; ++axis, stride *= side) {
    for (int i = stride; i < std::ssize(points); ++i) {
      const float slope = std::abs(values[i] - values[i - stride]) / step[axis];
      if (i / stride % side == 0 || !std::isfinite(slope) || !is_contained(i) || !is_contained(i - stride))
        continue;
      steepest.anywhere = std::max(steepest.anywhere, slope);
      if ((values[i] < 0) != (values[i - stride] < 0))
        steepest.at_surface = std::max(steepest.at_surface, slope);
    }
  }
  return steepest;
}

}  // namespace

Shape parse_isosurface(Parser& parser) {
  const Location where = parser.peek().location;
  parser.expect("function");
  const UserFunction written = parse_function(parser);
  IsosurfaceItems items;
  while (accept_isosurface_item(parser, items)) {
  }
  CompiledFunction function = compile(parser, written, where, -items.threshold);

  const Steepness steepest =
      measure_steepness(parser, function, items.container, items.finds_gradient ? 24 : 8, where);
  if (items.finds_gradient) {
    // A grid along the axes misses the steepest places and ways.
    items.max_gradient = std::max(items.max_gradient, 2 * steepest.anywhere);
  } else if (steepest.at_surface > 1.5F * items.max_gradient) {
    parser.warn(where, fmt::format("this function has a gradient of {:.3g} or more, and its max_gradient is "
                                   "{:g}, so the isosurface may have holes",
                                   steepest.at_surface, items.max_gradient));
  }
  return share(IsosurfaceSpec{{{},
                               SharedParts(std::move(function.program)),
                               {},
                               items.container.box,
                               items.container.is_round,
                               items.is_open,
                               items.accuracy,
                               items.max_gradient,
                               items.most_hits},
                              std::move(function.pigments)});
}

}  // namespace glint::pov
