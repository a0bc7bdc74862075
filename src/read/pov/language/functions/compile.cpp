#include "read/pov/language/functions/compile.h"

#include <algorithm>
#include <numbers>

#include "base/number.h"
#include "base/overloaded.h"
#include "read/pov/language/functions/internal.h"
#include "scene/limits.h"

namespace glint::pov {
namespace {

using Operands = std::span<const Symbolic>;

template <Operation kOperation>
Symbolic unary(Operands a) {
  return Symbolic::of(kOperation, a[0]);
}

template <Operation kOperation>
Symbolic folded(Operands a) {
  Symbolic result = a[0];
  for (const Symbolic next : a.subspan(1)) result = Symbolic::of(kOperation, result, next);
  return result;
}

/// The built-in functions whose arguments may depend on the point.
constexpr auto kCompilable = std::to_array<std::pair<std::string_view, Symbolic (*)(Operands)>>({
    {"abs", unary<Operation::kAbs>},
    {"acos", [](Operands a) { return std::numbers::pi / 2 - unary<Operation::kAsin>(a); }},
    {"acosh", [](Operands a) { return log(a[0] + sqrt(square(a[0]) - 1)); }},
    {"asin", unary<Operation::kAsin>},
    {"asinh", unary<Operation::kAsinh>},
    {"atan", [](Operands a) { return atan2(a[0], 1); }},
    {"atan2", folded<Operation::kAtan2>},
    {"atanh", unary<Operation::kAtanh>},
    {"ceil", [](Operands a) { return -floor(-a[0]); }},
    {"cos", unary<Operation::kCos>},
    {"cosh", [](Operands a) { return (exp(a[0]) + exp(-a[0])) / 2; }},
    {"degrees", [](Operands a) { return a[0] / radians(1); }},
    {"div", [](Operands a) { return trunc(a[0] / a[1]); }},
    {"exp", unary<Operation::kExp>},
    {"floor", unary<Operation::kFloor>},
    {"int", unary<Operation::kTruncate>},
    {"ln", unary<Operation::kLog>},
    {"log", [](Operands a) { return log(a[0]) * std::numbers::log10e; }},
    {"max", folded<Operation::kMax>},
    {"min", folded<Operation::kMin>},
    {"mod", [](Operands a) { return fmod(a[0], a[1]); }},
    {"pow", folded<Operation::kPower>},
    {"radians", [](Operands a) { return a[0] * radians(1); }},
    {"select",
     [](Operands a) { return choose(a[0] < 0, a[1], a.size() == 3 ? a[2] : choose(a[0], a[3], a[2])); }},
    {"sin", unary<Operation::kSin>},
    {"sinh", unary<Operation::kSinh>},
    {"sqrt", unary<Operation::kSqrt>},
    {"tan", [](Operands a) { return sin(a[0]) / cos(a[0]); }},
    {"tanh", unary<Operation::kTanh>},
});

bool are_constant(Operands operands) {
  return std::ranges::all_of(operands, [](Symbolic operand) { return operand.constant().has_value(); });
}

[[noreturn]] void fail_as_miscalled(const UserFunction& function, const Token& name) {
  fail(name.location, "the function {} takes {} number{}", quote(name.text), function.parameters,
       function.parameters == 1 ? "" : "s");
}

CompiledFunction finished(ProgramBuilder& builder, Symbolic result, std::vector<Shared<Pigment>> pigments,
                          Location where) {
  std::optional<Program> program = std::move(builder).finish(result);
  if (!program)
    fail_unsupported(where, "this function is past the limit of {} values at once", Program::kRegisters);
  return {std::move(*program), std::move(pigments)};
}

class Expander {
 public:
  /// With no `builder`, all arguments must be constant.
  Expander(Parser& parser, Location where, ProgramBuilder* builder)
      : parser_(parser), where_(where), builder_(builder) {}

  std::vector<Shared<Pigment>> pigments;

  Symbolic expand(const UserFunction& function, Operands arguments, std::size_t part) {
    const auto other = [&](std::size_t each) { return expand(function, arguments, each); };
    if (function.size == 1) part = 0;
    if (part == kHeightPart) return (other(0) + other(1) / 255) * (255.0 / 256);
    if (part == kGreyPart && !std::holds_alternative<Shared<Pigment>>(function.body))
      return other(0) * kGreyWeights.x + other(1) * kGreyWeights.y + other(2) * kGreyWeights.z;
    if (part >= function.size && part != kGreyPart) return 0;
    return std::visit([&](const auto& body) { return this->expand_body(body, arguments, part); },
                      function.body);
  }

 private:
  using Variables = std::vector<Symbolic>;

  Symbolic expand_body(const Term& term, Operands arguments, std::size_t /*part*/) {
    Variables variables(arguments.begin(), arguments.end());
    return value_of(term, variables);
  }

  static Symbolic expand_body(const Transform& transform, Operands p, std::size_t part) {
    const auto& [x, y, z] = transform.axes;
    const auto axis = static_cast<int>(part);
    return p[0] * x[axis] + p[1] * y[axis] + p[2] * z[axis] + transform.origin[axis];
  }

  Symbolic expand_body(const Spline& spline, Operands arguments, std::size_t part) {
    const std::optional<double> at = arguments[0].constant();
    return at ? spline.parts[part].at(*at) : builder_->add_spline(spline.parts[part], arguments[0]);
  }

  Symbolic expand_body(const Shared<Pigment>& pigment, Operands p, std::size_t part) {
    const std::ptrdiff_t slot = std::find(pigments.begin(), pigments.end(), pigment) - pigments.begin();
    if (slot == std::ssize(pigments)) pigments.push_back(pigment);
    return look_up(static_cast<Operation>(static_cast<std::size_t>(Operation::kRed) + part),
                   {p[0], p[1], p[2]}, static_cast<std::int32_t>(slot));
  }

  Symbolic expand_body(const InternalFunction* internal, Operands a, std::size_t /*part*/) {
    return internal->formula(
        {{a[0], a[1], a[2], a.subspan(3)}, where_, [&](const SymbolicPoint& point, int generator) {
           return look_up(Operation::kNoise, point, generator);
         }});
  }

  /// Only the kernels know a noise or a pattern, so a call during the reading runs them.
  Symbolic look_up(Operation operation, const SymbolicPoint& point, std::int32_t slot) {
    if (builder_ != nullptr) return builder_->add(operation, point, slot);
    ProgramBuilder one_step;
    const Symbolic result = one_step.add(operation, point, slot);
    return sample_function(parser_, finished(one_step, result, pigments, where_), std::array{Vec3f{}},
                           where_)[0];
  }

  Symbolic value_of(const Term& term, Variables& variables) {
    if (builder_ != nullptr && builder_->size() > limits::kFunctionSteps)
      fail_unsupported(where_, "this function is past the limit of {} steps, with those that it calls",
                       spelled(limits::kFunctionSteps));
    return std::visit(
        Overloaded{[](double constant) { return Symbolic(constant); },
                   [&](Term::Variable variable) { return variables[variable.index]; },
                   [&](const auto& form) { return this->combine(form, term.operands, variables); }},
        term.form);
  }

  Symbolic combine(const Term::Chain& chain, std::span<const Term> operands, Variables& variables) {
    Symbolic value = value_of(operands[0], variables);
    for (std::size_t i = 0; i < chain.size(); ++i)
      value = chain[i](value, value_of(operands[i + 1], variables));
    return value;
  }

  Symbolic combine(const Term::Call& called, std::span<const Term> operands, Variables& variables) {
    Variables arguments;
    arguments.reserve(operands.size());
    for (const Term& operand : operands) arguments.push_back(value_of(operand, variables));
    const auto* const own = std::get_if<Shared<UserFunction>>(&called.function);
    if (own == nullptr) return call_built_in(*std::get<const Function*>(called.function), called, arguments);
    if (arguments.size() != (*own)->parameters) fail_as_miscalled(**own, called.name);
    parser_.count_turns(called.name.location, "this function");
    return expand(**own, arguments, called.part);
  }

  Symbolic call_built_in(const Function& function, const Term::Call& called, Operands arguments) {
    const Token& name = called.name;
    if (are_constant(arguments)) {
      std::vector<Numbers> numbers(arguments.size());
      std::ranges::transform(arguments, numbers.begin(), [](Symbolic argument) {
        return Numbers::scalar(argument.constant().value_or(0));
      });
      return call(function, numbers, parser_, name.location)[called.part % Numbers::kColorSize];
    }
    check_argument_count(function, arguments.size(), name.location);
    const auto* const known =
        std::ranges::find_if(kCompilable, [&](const auto& entry) { return entry.first == name.text; });
    if (known == kCompilable.end())
      fail(name.location, "{}() cannot be used in the function of a shape", name.text);
    return known->second(arguments);
  }

  /// One whose limits are constant is written out, term by term.
  Symbolic combine(const Term::Series& series, std::span<const Term> operands, Variables& variables) {
    const Symbolic first = value_of(operands[0], variables);
    const Symbolic last = value_of(operands[1], variables);
    const auto term_at = [&](Symbolic counter) {
      parser_.count_turns(series.location, "this function");
      variables.push_back(counter);
      const Symbolic term = value_of(operands[2], variables);
      variables.pop_back();
      return term;
    };
    if (!are_constant(std::array{first, last})) {
      const Symbolic counter = builder_->open_series(first, last);
      return builder_->close_series(series.operation, counter, term_at(counter));
    }
    const bool is_sum = series.operation == Operation::kSum;
    Symbolic total = is_sum ? 0 : 1;
    for (Symbolic counter = first; counter.constant() <= last.constant(); counter = counter + 1)
      total = is_sum ? total + term_at(counter) : total * term_at(counter);
    return total;
  }

  Parser& parser_;
  Location where_;
  ProgramBuilder* builder_;
};

}  // namespace

Numbers call(Parser& parser, const UserFunction& function, std::span<const Numbers> arguments,
             const Token& name) {
  if (function.unsupported) refuse(*function.unsupported, name.location);
  std::vector<Symbolic> numbers;
  for (const Numbers& argument : arguments) {
    if (argument.size == 1) numbers.emplace_back(argument[0]);
  }
  if (numbers.size() != arguments.size() || numbers.size() != function.parameters)
    fail_as_miscalled(function, name);
  Expander expander(parser, name.location, nullptr);
  Numbers value{.size = function.size};
  for (std::size_t part = 0; part < value.size; ++part)
    value.parts[part] = expander.expand(function, numbers, part).constant().value_or(0);
  return value;
}

CompiledFunction compile(Parser& parser, const UserFunction& function, Location where, double offset) {
  if (function.unsupported) refuse(*function.unsupported, where);
  ProgramBuilder builder;
  const SymbolicPoint point = builder.point();
  if (function.parameters > point.size()) fail(where, "this function can have at most three parameters");
  Expander expander(parser, where, &builder);
  const Symbolic result =
      expander.expand(function, std::span(point).first(function.parameters), kGreyPart) + offset;
  return finished(builder, result, std::move(expander.pigments), where);
}

}  // namespace glint::pov
