#include "read/pov/language/builtin/functions.h"

#include <algorithm>
#include <functional>
#include <limits>

#include "kernels/kernels.h"

namespace glint::pov {

struct Call {
  std::span<const Numbers> arguments;
  Parser& parser;
  Location where;

  double operator[](std::size_t i) const {
    if (arguments[i].size != 1) fail(where, "argument {} must be a number, not a vector", i + 1);
    return arguments[i][0];
  }
  [[nodiscard]] Vec3d vector(std::size_t i) const { return arguments[i].xyz(); }
};

struct Function {
  std::string_view name;
  std::size_t least_arguments, most_arguments;
  Numbers (*evaluate)(const Call&);
};

namespace {

constexpr std::size_t kAnyNumber = std::numeric_limits<std::size_t>::max();

template <double (*kFunction)(double)>
Numbers of_one(const Call& a) {
  return Numbers::scalar(kFunction(a[0]));
}

template <double (*kFunction)(double, double)>
Numbers of_many(const Call& a) {
  double result = a[0];
  for (std::size_t i = 1; i < a.arguments.size(); ++i) result = kFunction(result, a[i]);
  return Numbers::scalar(result);
}

template <typename Operation>
double bitwise(double a, double b) {
  const auto whole = [](double value) {
    return static_cast<std::int32_t>(std::fmax(std::fmin(value, 0x7FFF'FFFF), -0x7FFF'FFFF));
  };
  return Operation()(whole(a), whole(b));
}

double to_degrees(double angle) { return angle / radians(1); }
double whole_quotient(double a, double b) { return std::trunc(a / b); }

/// Rounds as POV-Ray's does, which scenes that test a remainder for zero rely on.
double modulo(double a, double b) { return (a / b - std::trunc(a / b)) * b; }

double as_sine(const Call& a) {
  if (std::abs(a[0]) > 1)
    a.parser.warn(a.where, "the argument is outside -1 to 1, and is taken as the nearer end");
  return std::clamp(a[0], -1.0, 1.0);
}

Numbers normalized(const Call& a) {
  if (has_direction(a.vector(0))) return Numbers::vector(unit(a.vector(0)));
  a.parser.warn(a.where, "a zero vector has no direction, and stays zero");
  return Numbers::vector({});
}

Numbers by_sign(const Call& a) {
  return Numbers::scalar(a[0] < 0 ? a[1] : (a[0] == 0 ? a[2] : a[a.arguments.size() - 1]));
}

Numbers seed(const Call& a) { return Numbers::scalar(a.parser.random().open(a[0])); }

Numbers next_random(const Call& a) {
  const std::optional<double> value = a.parser.random().next(a[0]);
  if (!value) fail(a.where, "rand() needs a stream that seed() gave");
  a.parser.symbols().touch();
  return Numbers::scalar(*value);
}

Numbers turbulence_vector(const Call& a) {
  constexpr double kMostOctaves = 10;
  const Turbulence turbulence{.octaves = static_cast<int>(std::fmax(std::fmin(a[2], kMostOctaves), 1)),
                              .omega = static_cast<float>(a[1]),
                              .lambda = static_cast<float>(a[0])};
  return Numbers::vector(widen(kernels_for(best_isa()).turbulence_at(turbulence, narrow(a.vector(3)))));
}

constexpr auto kFunctions = std::to_array<Function>({
    {"abs", 1, 1, of_one<std::fabs>},
    {"acos", 1, 1, [](const Call& a) { return Numbers::scalar(std::acos(as_sine(a))); }},
    {"acosh", 1, 1, of_one<std::acosh>},
    {"asin", 1, 1, [](const Call& a) { return Numbers::scalar(std::asin(as_sine(a))); }},
    {"asinh", 1, 1, of_one<std::asinh>},
    {"atan", 1, 1, of_one<std::atan>},
    {"atan2", 2, 2, of_many<std::atan2>},
    {"atanh", 1, 1, of_one<std::atanh>},
    {"bitwise_and", 1, kAnyNumber, of_many<bitwise<std::bit_and<>>>},
    {"bitwise_or", 1, kAnyNumber, of_many<bitwise<std::bit_or<>>>},
    {"bitwise_xor", 1, kAnyNumber, of_many<bitwise<std::bit_xor<>>>},
    {"ceil", 1, 1, of_one<std::ceil>},
    {"cos", 1, 1, of_one<std::cos>},
    {"cosh", 1, 1, of_one<std::cosh>},
    {"degrees", 1, 1, of_one<to_degrees>},
    {"div", 2, 2, of_many<whole_quotient>},
    {"exp", 1, 1, of_one<std::exp>},
    {"floor", 1, 1, of_one<std::floor>},
    {"int", 1, 1, of_one<std::trunc>},
    {"ln", 1, 1, of_one<std::log>},
    {"log", 1, 1, of_one<std::log10>},
    {"max", 1, kAnyNumber, of_many<std::fmax>},
    {"min", 1, kAnyNumber, of_many<std::fmin>},
    {"mod", 2, 2, of_many<modulo>},
    {"pow", 2, 2, of_many<std::pow>},
    {"radians", 1, 1, of_one<radians>},
    {"rand", 1, 1, next_random},
    {"seed", 1, 1, seed},
    {"select", 3, 4, by_sign},
    {"sin", 1, 1, of_one<std::sin>},
    {"sinh", 1, 1, of_one<std::sinh>},
    {"sqrt", 1, 1, of_one<std::sqrt>},
    {"tan", 1, 1, of_one<std::tan>},
    {"tanh", 1, 1, of_one<std::tanh>},
    {"vaxis_rotate", 3, 3,
     [](const Call&
            a) { return Numbers::vector(Transform::rotation(a[2], a.vector(1)).vector(a.vector(0))); }},
    {"vcross", 2, 2, [](const Call& a) { return Numbers::vector(cross(a.vector(0), a.vector(1))); }},
    {"vdot", 2, 2, [](const Call& a) { return Numbers::scalar(dot(a.vector(0), a.vector(1))); }},
    {"vlength", 1, 1, [](const Call& a) { return Numbers::scalar(length(a.vector(0))); }},
    {"vnormalize", 1, 1, normalized},
    {"vrotate", 2, 2,
     [](const Call& a) { return Numbers::vector(rotation_by(a.vector(1)).vector(a.vector(0))); }},
    {"vturbulence", 4, 4, turbulence_vector},
});

struct Constant {
  std::string_view name;
  Numbers value;
};

constexpr auto kConstants = std::to_array<Constant>({
    {"x", {{1, 0, 0}, 3}},
    {"y", {{0, 1, 0}, 3}},
    {"z", {{0, 0, 1}, 3}},
    {"t", {{0, 0, 0, 1}, 4}},
    {"u", {{1, 0}, 2}},
    {"v", {{0, 1}, 2}},
    {"pi", {{std::numbers::pi}}},
    {"true", {{1}}},
    {"yes", {{1}}},
    {"on", {{1}}},
    {"false", {}},
    {"no", {}},
    {"off", {}},
});

}  // namespace

std::optional<Numbers> find_constant(std::string_view name, Parser& parser) {
  for (const Constant& constant : kConstants) {
    if (constant.name == name) return constant.value;
  }
  const ReadOptions& options = parser.context().options;
  if (name == "clock_on")
    return Numbers::scalar((options.pov_call ? options.pov_call->clock_is_on : options.clock != 0) ? 1 : 0);
  if (name == "clock") return Numbers::scalar(options.clock);

  if (name == "now") {
    parser.symbols().touch();
    return Numbers::scalar(std::chrono::duration<double, std::chrono::days::period>(
                               std::chrono::system_clock::now() - kStartOfDays)
                               .count());
  }
  if (name != "version") return std::nullopt;
  parser.symbols().touch();
  return Numbers::scalar(parser.version().of_syntax() / 100.0);
}

const Function* find_function(std::string_view name) {
  const auto* const found =
      std::find_if(kFunctions.begin(), kFunctions.end(), [&](const Function& f) { return f.name == name; });
  return found == kFunctions.end() ? nullptr : found;
}

void check_argument_count(const Function& function, std::size_t count, Location where) {
  if (count < function.least_arguments || count > function.most_arguments)
    fail(where, "{}() takes {} argument{}, not {}", function.name, function.least_arguments,
         function.least_arguments == 1 ? "" : "s", count);
}

Numbers call(const Function& function, std::span<const Numbers> arguments, Parser& parser, Location where) {
  check_argument_count(function, arguments.size(), where);
  return function.evaluate({arguments, parser, where});
}

Transform rotation_by(Vec3d degrees) {
  Transform result;
  for (int axis = 0; axis < 3; ++axis) {
    if (degrees[axis] != 0) result = result.then(Transform::rotation(degrees[axis], Transform{}.axes[axis]));
  }
  return result;
}

}  // namespace glint::pov
