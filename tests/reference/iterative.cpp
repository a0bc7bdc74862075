#include "tests/reference/iterative.h"

#include <functional>
#include <span>

namespace glint::reference {
namespace {

using Curve = std::function<double(double)>;
using Field = std::function<double(Vec3d)>;

/// Where `f` changes its sign between two neighbours among the places.
std::vector<double> zeros_among(const Curve& f, std::span<const double> places) {
  std::vector<double> found;
  bool was_negative = f(places[0]) < 0;
  for (std::size_t i = 1; i < places.size(); ++i) {
    if ((f(places[i]) < 0) == was_negative) continue;
    double before = places[i - 1];
    for (double step = (places[i] - before) / 2; step > 1e-12; step /= 2) {
      if ((f(before + step) < 0) == was_negative) before += step;
    }
    found.push_back(before);
    was_negative = !was_negative;
  }
  return found;
}

/// A polynomial in one variable, with its constant first.
struct Powers {
  std::vector<double> of;

  double operator()(double t) const {
    double sum = 0;
    for (std::size_t i = of.size(); i-- > 0;) sum = sum * t + of[i];
    return sum;
  }
};

Powers operator+(Powers a, const Powers& b) {
  a.of.resize(std::max(a.of.size(), b.of.size()));
  for (std::size_t i = 0; i < b.of.size(); ++i) a.of[i] += b.of[i];
  return a;
}

Powers operator*(const Powers& a, const Powers& b) {
  Powers product{std::vector<double>(a.of.size() + b.of.size() - 1)};
  for (std::size_t i = 0; i < a.of.size(); ++i) {
    for (std::size_t j = 0; j < b.of.size(); ++j) product.of[i + j] += a.of[i] * b.of[j];
  }
  return product;
}

Powers operator+(const Powers& a, double b) { return a + Powers{{b}}; }
Powers operator*(const Powers& a, double b) { return a * Powers{{b}}; }

Powers derivative(const Powers& p) {
  Powers slope;
  for (std::size_t i = 1; i < p.of.size(); ++i) slope.of.push_back(p.of[i] * static_cast<double>(i));
  return slope;
}

/// Each lies between two of the derivative's.
std::vector<double> zeros_of(const Powers& p, double reach) {
  if (p.of.size() < 2) return {};
  std::vector<double> places = zeros_of(derivative(p), reach);
  places.insert(places.begin(), -reach);
  places.push_back(reach);
  return zeros_among(p, places);
}

Powers powers_of(const Cubic& c) {
  return {{(0.0 + c.start + c.end) / 2 + c.bend, (0.0 + c.end - c.start) / 2 + c.twist, -c.bend, -c.twist}};
}

Vec3d gradient(const Field& field, Vec3d point) {
  const auto rise = [&](Vec3d axis) { return field(point + axis * 1e-6) - field(point - axis * 1e-6); };
  return {rise({1, 0, 0}), rise({0, 1, 0}), rise({0, 0, 1})};
}

/// The distances between which the ray's line is in the box, or just beside it.
std::optional<std::pair<double, double>> stretch_in(const Bounds& box, const Ray& ray) {
  const Vec3d slope{1 / ray.direction.x, 1 / ray.direction.y, 1 / ray.direction.z};
  const Vec3d first = (widen(box.lower) - all_axes(1e-3) - ray.origin) * slope;
  const Vec3d second = (widen(box.upper) + all_axes(1e-3) - ray.origin) * slope;
  const std::pair stretch{largest(min(first, second)), smallest(max(first, second))};
  return stretch.first < stretch.second ? std::optional(stretch) : std::nullopt;
}

/// The field is negative inside.
std::vector<Root> walk(const Field& field, const Bounds& box, const Ray& ray) {
  constexpr int kSteps = 200;
  const auto stretch = stretch_in(box, ray);
  if (!stretch) return {};
  std::vector<double> places;
  for (int i = 0; i <= kSteps; ++i)
    places.push_back(std::lerp(stretch->first, stretch->second, 1.0 * i / kSteps));
  std::vector<Root> found;
  for (const double t : zeros_among([&](double at) { return field(ray.at(at)); }, places))
    found.push_back({t, gradient(field, ray.at(t))});
  return found;
}

bool encloses(const Outline& outline, double x, double y) {
  bool is_odd = false;
  for (const OutlinePiece& piece : outline.pieces) {
    for (const double s : zeros_of(powers_of(piece.y) + -y, 1))
      is_odd = is_odd != (powers_of(piece.x)(s) > x);
  }
  return is_odd;
}

void add_root_of_triangle(std::vector<Root>& found, const Ray& ray, Vec3d a, Vec3d b, Vec3d c) {
  const Vec3d solved = Transform{{b - a, c - a, -ray.direction}, a}.inverse_point(ray.origin);
  if (solved.x >= 0 && solved.y >= 0 && solved.x + solved.y <= 1)
    found.push_back({solved.z, cross(b - a, c - a)});
}

double run(const Program& program, Vec3d point) {
  std::array<double, Program::kRegisters> registers;
  for (int axis = 0; axis < 3; ++axis) registers[axis] = point[axis];
  const auto value = [&](std::int32_t operand) {
    return operand < 0 ? program.constants[~operand][0] : registers[operand];
  };
  for (const Instruction& step : program.instructions) {
    registers[step.result] =
        apply(step.operation, value(step.operands[0]), value(step.operands[1]), value(step.operands[2]));
  }
  return value(program.result);
}

/// The spheres of a sweep along one ray. A place counts pieces from the start of the path.
class SweptChords {
 public:
  SweptChords(const SweepPath& path, const Ray& ray) : ray_(ray) {
    for (const SweepPiece& piece : path.pieces)
      pieces_.push_back(
          {powers_of(piece.x), powers_of(piece.y), powers_of(piece.z), powers_of(piece.radius)});
  }

  /// Where the ray enters the sphere at `place`, or for a `side` of 1 leaves it. A miss covers nothing.
  [[nodiscard]] Root crossing(double place, double side) const {
    const double whole = std::clamp(std::floor(place), 0.0, static_cast<double>(pieces_.size()) - 1);
    const double s = std::clamp(2 * (place - whole) - 1, -1.0, 1.0);
    const auto& [x, y, z, radius] = pieces_[static_cast<std::size_t>(whole)];
    const Vec3d center{x(s), y(s), z(s)};
    const double speed = dot(ray_.direction, ray_.direction);
    const double middle = dot(center - ray_.origin, ray_.direction) / speed;
    const double depth = std::pow(radius(s), 2) - std::pow(length(ray_.at(middle) - center), 2);
    if (depth < 0) return {-side * kInfinity};
    const double t = middle + side * std::sqrt(depth / speed);
    return {t, ray_.at(t) - center};
  }

  /// The outermost crossing of the spheres within `step` of the place.
  [[nodiscard]] Root refined(double place, double step, double side) const {
    for (; step > 1e-7; step /= 2) {
      for (const double other : {place - step / 2, place + step / 2}) {
        if (side * crossing(other, side).distance > side * crossing(place, side).distance) place = other;
      }
    }
    return crossing(place, side);
  }

 private:
  Ray ray_;
  std::vector<std::array<Powers, 4>> pieces_;
};

}  // namespace

double field_of(const BlobComponent& component, Vec3d point) {
  const Vec3d off = point - widen(component.center);
  const auto& [x, y, z] = component.rows;
  const Vec3d own{dot(widen(x), off), dot(widen(y), off),
                  std::max(std::abs(dot(widen(z), off)) - component.half_length, 0.0)};
  return component.strength * std::pow(std::max(1 - dot(own, own), 0.0), 2);
}

std::vector<Root> roots(const Scene& /*scene*/, const Blob& blob, const Ray& ray) {
  const auto shortfall = [&](Vec3d point) {
    double rest = blob.field->threshold;
    for (const BlobComponent& component : blob.field->components) rest -= field_of(component, point);
    return rest;
  };
  return walk(shortfall, blob.bounds(), ray);
}

std::vector<Root> roots(const Scene& /*scene*/, const Superellipsoid& shape, const Ray& ray) {
  const auto excess = [&](Vec3d point) {
    const Vec3d p = abs(point);
    return std::pow(std::pow(p.x, shape.across) + std::pow(p.y, shape.across), shape.along / shape.across) +
           std::pow(p.z, shape.along) - 1;
  };
  return walk(excess, Superellipsoid::bounds(), ray);
}

std::vector<Root> roots(const Scene& /*scene*/, const Prism& prism, const Ray& ray) {
  if (!stretch_in(prism.bounds(), ray)) return {};
  const auto& [o, d] = ray;
  std::vector<Root> found;
  for (const OutlinePiece& piece : prism.outline->pieces) {
    const Powers x = powers_of(piece.x);
    const Powers z = powers_of(piece.y);
    // The line that a point of the outline sweeps out lies in one plane with the ray.
    const Vec3d across = cross(o, d);
    const Powers off =
        prism.is_conic ? x * across.x + z * across.z + across.y : (x + -o.x) * d.z + (z + -o.z) * -d.x;
    for (const double s : zeros_of(off, 1)) {
      const Vec3d point{x(s), 1, z(s)};
      Vec3d normal{derivative(z)(s), 0, -derivative(x)(s)};
      if (prism.is_conic) normal.y = -dot(normal, point);
      const double t = dot(point - o, normal) / dot(d, normal);
      if (ray.at(t).y >= prism.bottom && ray.at(t).y <= prism.top) found.push_back({t, normal});
    }
  }
  for (const auto& [y, way] : {std::pair{prism.bottom, -1.0}, {prism.top, 1.0}}) {
    const double t = (y - o.y) / d.y;
    const Vec3d point = ray.at(t) / (prism.is_conic ? y : 1.0);
    if (!prism.open && encloses(*prism.outline, point.x, point.z)) found.push_back({t, {0, way, 0}});
  }
  return found;
}

std::vector<Root> roots(const Scene& /*scene*/, const Revolution& shape, const Ray& ray) {
  if (!stretch_in(shape.bounds(), ray)) return {};
  const auto& [o, d] = ray;
  std::vector<Root> found;
  for (const OutlinePiece& piece : shape.outline->pieces) {
    const Powers y = powers_of(piece.y);
    const Powers squared = shape.is_squared ? powers_of(piece.x) : powers_of(piece.x) * powers_of(piece.x);
    const Powers t = (y + -o.y) * (1 / d.y);
    const Powers x = t * d.x + o.x;
    const Powers z = t * d.z + o.z;
    for (const double s : zeros_of(x * x + z * z + squared * -1, 1)) {
      const double rise = 2 * derivative(y)(s);
      found.push_back({t(s), {x(s) * rise, -derivative(squared)(s), z(s) * rise}});
    }
  }
  return found;
}

std::vector<Root> roots(const Scene& /*scene*/, const SphereSweep& sweep, const Ray& ray) {
  constexpr int kSteps = 400;
  const double step = static_cast<double>(sweep.path->pieces.size()) / kSteps;
  if (!stretch_in(sweep.bounds(), ray)) return {};
  const SweptChords chords(*sweep.path, ray);
  // Each end of a chord, as its distance, its side and its place.
  std::vector<std::array<double, 3>> ends;
  for (int i = 0; i <= kSteps; ++i) {
    const double place = i * step;
    for (const double side : {-1.0, 1.0}) {
      if (const double t = chords.crossing(place, side).distance; std::isfinite(t))
        ends.push_back({t, side, place});
    }
  }
  std::ranges::sort(ends);
  std::vector<Root> found;
  int covering = 0;
  for (const auto& [t, side, place] : ends) {
    if (side < 0 ? covering++ == 0 : --covering == 0) found.push_back(chords.refined(place, step, side));
  }
  return found;
}

std::vector<Root> roots(const Scene& /*scene*/, const Isosurface& shape, const Ray& ray) {
  const auto cut_off = [&](Vec3d point) {
    const Vec3d off = point - widen(shape.container.center());
    const Vec3d reach = widen(shape.container.size()) / 2;
    return std::max(run(*shape.function, point),
                    shape.is_round ? length(off) - reach.x : largest(abs(off) - reach));
  };
  return walk(cut_off, shape.container, ray);
}

std::vector<Root> roots(const Scene& /*scene*/, const HeightField& field, const Ray& ray) {
  if (!stretch_in(field.bounds(), ray)) return {};
  const HeightGrid& grid = *field.grid;
  const auto corner = [&](int x, int z) {
    return Vec3d{x / (grid.columns - 1.0), grid.heights[z * grid.columns + x], z / (grid.rows - 1.0)};
  };
  std::vector<Root> found;
  for (int z = 1; z < grid.rows; ++z) {
    for (int x = 1; x < grid.columns; ++x) {
      add_root_of_triangle(found, ray, corner(x - 1, z - 1), corner(x - 1, z), corner(x, z - 1));
      add_root_of_triangle(found, ray, corner(x, z), corner(x, z - 1), corner(x - 1, z));
    }
  }
  std::erase_if(found, [&](const Root& root) { return ray.at(root.distance).y < field.water_level; });
  return found;
}

std::vector<Root> roots(const Scene& /*scene*/, const Polynomial& shape, const Ray& ray) {
  const auto value = [&](Vec3d p) {
    double sum = 0;
    for (const auto& [factor, powers] : *shape.terms)
      sum += factor * std::pow(p.x, powers[0]) * std::pow(p.y, powers[1]) * std::pow(p.z, powers[2]);
    return sum;
  };
  // About the ray's nearest point to the origin, the coefficients are small.
  const double middle = -dot(ray.origin, ray.direction) / dot(ray.direction, ray.direction);
  Powers along{{0}};
  for (const auto& [factor, powers] : *shape.terms) {
    Powers term{{factor}};
    for (int axis = 0; axis < 3; ++axis) {
      for (int i = 0; i < powers[axis]; ++i)
        term = term * Powers{{ray.at(middle)[axis], ray.direction[axis]}};
    }
    along = along + term;
  }
  std::vector<Root> found;
  for (const double t : zeros_of(along, 1e3))
    found.push_back({middle + t, gradient(value, ray.at(middle + t))});
  return found;
}

std::vector<Root> roots(const Scene& /*scene*/, const MeshInterior& mesh, const Ray& ray) {
  std::vector<Root> found;
  for (const auto& [a, b, c] : mesh.walls->triangles)
    add_root_of_triangle(found, ray, widen(a), widen(b), widen(c));
  return found;
}

}  // namespace glint::reference
