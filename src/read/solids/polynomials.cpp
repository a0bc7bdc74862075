#include "read/solids/polynomials.h"

#include <algorithm>

namespace glint {

void add_polynomial(const Destination& to, const PolynomialTerms& terms) {
  std::map<int, double> largest_by_degree;
  for (const auto& [powers, coefficient] : terms) {
    if (coefficient == 0) continue;
    double& most = largest_by_degree[Monomial{0, powers}.degree()];
    most = std::max(most, std::abs(coefficient));
  }
  if (largest_by_degree.empty() || largest_by_degree.rbegin()->first == 0) return;

  // At this size the lowest and the highest terms are a match for each other, so the surface has its features
  // there.
  const auto [lowest, first] = *largest_by_degree.begin();
  const auto [degree, last] = *largest_by_degree.rbegin();
  const double size =
      lowest == degree ? 1 : std::clamp(std::pow(first / last, 1.0 / (degree - lowest)), 1e-6, 1e6);
  double most = 0;
  for (const auto& [each, coefficient] : largest_by_degree)
    most = std::max(most, coefficient * std::pow(size, each));
  std::vector<Monomial> scaled;
  for (const auto& [powers, coefficient] : terms) {
    if (coefficient != 0)
      scaled.push_back(
          {static_cast<float>(coefficient * std::pow(size, Monomial{0, powers}.degree()) / most), powers});
  }

  const Transform placing = Transform::scaling(all_axes(size)).then(to.transform);
  check_transform(placing, to.location());
  const Placement placement{to.object, add_frame(to.scene, placing),
                            static_cast<float>(largest(abs(placing.origin)))};
  to.scene.shapes.of<Polynomial>().push_back({placement, SharedParts(std::move(scaled)), degree});
}

}  // namespace glint
