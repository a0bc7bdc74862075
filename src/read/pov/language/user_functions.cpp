#include "read/pov/language/user_functions.h"

#include <algorithm>

#include "base/text.h"
#include "read/pov/language/builtin/functions.h"
#include "read/pov/language/expressions.h"
#include "read/pov/language/transforms.h"
#include "scene/limits.h"

namespace glint::pov {
namespace {

/// The function's arguments, and after them the counters of its sums and products.
using Variables = std::vector<double>;

/// A function's body is parsed once, into closures that each hold those of their operands.
struct Term {
  std::function<double(Variables&)> evaluate;
  int depth = 1;
};

double truth(bool value) { return value ? 1 : 0; }

struct Operator {
  std::string_view spelling;
  int level;  ///< A higher one binds more tightly.
  double (*apply)(double, double);
};

constexpr int kHighestLevel = 4;
constexpr auto kOperators = std::to_array<Operator>({
    {"|", 0, [](double a, double b) { return truth(a != 0 || b != 0); }},
    {"&", 1, [](double a, double b) { return truth(a != 0 && b != 0); }},
    {"=", 2, [](double a, double b) { return truth(a == b); }},
    {"!=", 2, [](double a, double b) { return truth(a != b); }},
    {"<", 2, [](double a, double b) { return truth(a < b); }},
    {"<=", 2, [](double a, double b) { return truth(a <= b); }},
    {">", 2, [](double a, double b) { return truth(a > b); }},
    {">=", 2, [](double a, double b) { return truth(a >= b); }},
    {"+", 3, [](double a, double b) { return a + b; }},
    {"-", 3, [](double a, double b) { return a - b; }},
    {"*", 4, [](double a, double b) { return a * b; }},
    {"/", 4, [](double a, double b) { return a / b; }},
});

Term constant(double value) {
  return {[value](Variables& /*variables*/) { return value; }};
}

class Compiler {
 public:
  Compiler(Parser& parser, std::vector<std::string_view> names) : parser_(parser), names_(std::move(names)) {}

  /// The first unsupported feature of any function that it calls.
  Shared<Unsupported> unsupported;

  Term parse_level(int level = 0) {
    if (level > kHighestLevel) return parse_factor();
    Term first = parse_level(level + 1);
    std::vector<std::pair<const Operator*, Term>> rest;
    int depth = first.depth;
    while (const Operator* const next = accept_operator(level)) {
      rest.emplace_back(next, parse_level(level + 1));
      depth = std::max(depth, rest.back().second.depth);
    }
    if (rest.empty()) return first;
    return above(depth, [first = std::move(first), rest = std::move(rest)](Variables& variables) {
      double value = first.evaluate(variables);
      for (const auto& [sign, term] : rest) value = sign->apply(value, term.evaluate(variables));
      return value;
    });
  }

 private:
  Term above(int depth, std::function<double(Variables&)> evaluate) {
    if (depth >= limits::kNesting)
      fail(parser_.peek().location, "this function is nested past the limit of {}", limits::kNesting);
    return {std::move(evaluate), depth + 1};
  }

  const Operator* accept_operator(int level) {
    for (const Operator& candidate : kOperators) {
      if (candidate.level == level && parser_.accept(candidate.spelling)) return &candidate;
    }
    return nullptr;
  }

  std::optional<Term> accept_variable() {
    const std::string_view word = parser_.peek().kind == Token::Kind::kWord ? parser_.peek().text : "";
    auto found = std::find(names_.rbegin(), names_.rend(), word);
    if (found == names_.rend() && (word == "u" || word == "v"))
      found = std::find(names_.rbegin(), names_.rend(), word == "u" ? "x" : "y");
    if (found == names_.rend()) return std::nullopt;
    parser_.take();
    return Term{[index = names_.rend() - found - 1](Variables& variables) { return variables[index]; }};
  }

  Term parse_factor() {
    const Token token = parser_.peek();
    const Parser::Nesting nesting(parser_, token.location);
    if (token.kind == Token::Kind::kNumber) return constant(parser_.take().number);
    if (parser_.accept("+")) return parse_factor();
    if (parser_.accept("-") || parser_.accept("!")) {
      Term operand = parse_factor();
      const int depth = operand.depth;
      return above(depth, [operand = std::move(operand), negates = token.is("-")](Variables& variables) {
        const double value = operand.evaluate(variables);
        return negates ? -value : truth(value == 0);
      });
    }
    if (parser_.accept("(")) {
      Term inner = parse_level();
      parser_.expect(")");
      return inner;
    }
    if (std::optional<Term> variable = accept_variable()) return std::move(*variable);
    if (token.is("sum") || token.is("prod")) return parse_series();
    if (as<UserFunction>(parser_.peek_value()) != nullptr || find_function(token.text) != nullptr)
      return parse_call();
    std::optional<Numbers> value = parser_.accept_declared<Numbers>();
    if (!value) value = find_constant(token.text, parser_);
    if (!value) parser_.fail_expecting("a number, a parameter or a function");
    if (!parser_.symbols().find(token.text)) parser_.take();
    return constant((*value)[accept_part()]);
  }

  std::size_t accept_part() {
    if (!parser_.accept(".")) return 0;
    // These weigh a pigment's channels, and Glint lacks functions of pigments.
    if (unsupported && (parser_.accept("gray") || parser_.accept("hf"))) return 0;
    return parse_part(parser_, Numbers::kColorSize);
  }

  Term parse_call() {
    const auto* const declared = std::get_if<Shared<UserFunction>>(parser_.peek_value());
    const Shared<UserFunction> own = declared != nullptr ? *declared : nullptr;
    const Token name = parser_.take();
    if (own && !unsupported) unsupported = own->unsupported;
    int depth = own ? own->depth : 0;
    std::vector<Term> operands;
    parser_.expect("(");
    do {
      depth = std::max(depth, operands.emplace_back(parse_level()).depth);
    } while (parser_.accept(","));
    parser_.expect(")");
    const std::size_t part = accept_part();
    return above(depth, [&parser = parser_, own, built_in = find_function(name.text), name, part,
                         operands = std::move(operands)](Variables& variables) {
      std::vector<Numbers> arguments(operands.size());
      std::ranges::transform(operands, arguments.begin(), [&](const Term& operand) {
        return Numbers::scalar(operand.evaluate(variables));
      });
      if (!own) return call(*built_in, arguments, parser, name.location)[part];
      parser.count_turns(name.location, "this function");
      return call(*own, arguments, name)[part];
    });
  }

  Term parse_series() {
    const Token keyword = parser_.take();
    parser_.expect("(");
    const std::string_view counter = parser_.take().text;
    const auto next_term = [&] {
      parser_.expect(",");
      return parse_level();
    };
    const Term first = next_term();
    const Term last = next_term();
    names_.push_back(counter);
    const Term each = next_term();
    names_.pop_back();
    parser_.expect(")");
    return above(std::max({first.depth, last.depth, each.depth}), [&parser = parser_, keyword, first, last,
                                                                   each](Variables& variables) {
      const double end = last.evaluate(variables);
      double total = keyword.is("sum") ? 0 : 1;
      for (variables.push_back(first.evaluate(variables)); variables.back() <= end; ++variables.back()) {
        parser.count_turns(keyword.location, "this function");
        total = keyword.is("sum") ? total + each.evaluate(variables) : total * each.evaluate(variables);
      }
      variables.pop_back();
      return total;
    });
  }

  Parser& parser_;
  std::vector<std::string_view> names_;  ///< Beside Variables.
};

std::vector<std::string_view> parse_parameters(Parser& parser) {
  if (!parser.accept("(")) return {"x", "y", "z"};
  std::vector<std::string_view> names;
  do {
    if (parser.peek_raw().kind != Token::Kind::kWord) parser.fail_expecting("a parameter's name");
    names.push_back(parser.take_raw().text);
  } while (parser.accept(","));
  parser.expect(")");
  return names;
}

}  // namespace

UserFunction parse_function(Parser& parser) {
  const std::vector<std::string_view> names = parse_parameters(parser);
  UserFunction function{names.size()};
  const Parser::Nesting block = parser.open_block();
  const Token first = parser.peek();
  if (parser.accept("transform")) {
    function.evaluate = [transform = parse_transform_block(parser)](std::span<const double> p) {
      return Numbers::vector(transform.point({p[0], p[1], p[2]}));
    };
    function.parameters = 3;
  } else if (first.kind == Token::Kind::kWord && is_listed(first.text, "internal pattern pigment spline")) {
    function.unsupported = parser.skip_unsupported_rest(quote(first.text) + " function");
  } else {
    Compiler compiler(parser, names);
    Term body = compiler.parse_level();
    function.depth = body.depth;
    function.unsupported = compiler.unsupported;
    function.evaluate = [body = std::move(body)](std::span<const double> arguments) {
      Variables variables(arguments.begin(), arguments.end());
      return Numbers::scalar(body.evaluate(variables));
    };
  }
  parser.expect("}");
  return function;
}

Numbers call(const UserFunction& function, std::span<const Numbers> arguments, const Token& name) {
  if (function.unsupported) refuse(*function.unsupported, name.location);
  std::vector<double> numbers;
  for (const Numbers& argument : arguments) {
    if (argument.size == 1) numbers.push_back(argument[0]);
  }
  if (numbers.size() != arguments.size() || numbers.size() != function.parameters) {
    fail(name.location, "the function {} takes {} number{}", quote(name.text), function.parameters,
         function.parameters == 1 ? "" : "s");
  }
  return function.evaluate(numbers);
}

}  // namespace glint::pov
