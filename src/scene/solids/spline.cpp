#include "scene/solids/spline.h"

#include <algorithm>

namespace glint {

double PiecewiseCubic::at(double t) const {
  if (!(t > knots.front())) return pieces.front().start;
  if (t >= knots.back()) return pieces.back().end;
  const auto after = std::upper_bound(knots.begin(), knots.end(), t);
  return pieces[after - knots.begin() - 1].at(2 * (t - after[-1]) / (*after - after[-1]) - 1);
}

}  // namespace glint
