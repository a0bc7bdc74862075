#include "read/pov/language/expressions.h"

#include <algorithm>
#include <functional>

#include "base/number.h"
#include "read/pov/language/builtin/functions.h"
#include "read/pov/language/colors.h"
#include "read/pov/language/functions/compile.h"
#include "read/pov/language/item_parsers.h"
#include "read/pov/language/splines.h"
#include "read/pov/language/strings.h"
#include "scene/limits.h"

namespace glint::pov {
namespace {

/// Numbers that are closer than this are equal to POV-Ray.
constexpr double kTolerance = 1e-10;

Numbers parse_choice(Parser& parser);

template <typename Operation>
Numbers combine(const Numbers& a, const Numbers& b, const Operation& operation) {
  Numbers result{.size = std::max(a.size, b.size)};
  for (std::size_t i = 0; i < result.size; ++i) result.parts[i] = operation(a[i], b[i]);
  return result;
}

/// Most numbers stand alone.
bool is_lone_number(Parser& parser) {
  return parser.peek().kind == Token::Kind::kNumber && parser.tokens().ends_expression();
}

double take_number(Parser& parser) {
  const double number = parser.peek().number;
  parser.skip();
  return number;
}

double parse_any_float(Parser& parser) {
  if (is_lone_number(parser)) return take_number(parser);
  const Location where = parser.peek().location;
  const Numbers value = parse_expression(parser);
  if (value.size != 1) fail(where, "expected a number, but found a vector");
  return value[0];
}

/// Before version 1.5 there were no sums, so `<1 -2 3>` has three parts.
bool starts_old_signed_number(Parser& parser) {
  return parser.version().of_syntax() < 150 && parser.peek_continuation().is_prefix;
}

Numbers parse_vector_literal(Parser& parser) {
  const Location where = parser.take().location;
  const Parser::Nesting nesting(parser, where);
  Numbers vector;
  vector.size = parser.tokens().take_plain_parts(vector.parts);
  if (vector.size > 0) return vector;
  vector.parts = {};
  do {
    if (vector.size == Numbers::kColorSize) {
      fail(where, "this vector has more than five parts: is a decimal comma among them?");
    }
    vector.parts[vector.size++] = parse_any_float(parser);
  } while (parser.accept(",") ? !parser.peek().is(">") : starts_expression(parser) && !parser.peek().is("<"));
  if (vector.size < 2) parser.fail_expecting("another part of the vector");
  parser.expect(">");
  return vector;
}

std::vector<Numbers> parse_arguments(Parser& parser, Location where) {
  const Parser::Nesting nesting(parser, where);
  parser.expect("(");
  std::vector<Numbers> arguments{parse_choice(parser)};
  while (parser.accept(",") || starts_expression(parser)) arguments.push_back(parse_choice(parser));
  parser.expect(")");
  return arguments;
}

Numbers parse_call(Parser& parser, const Function& function) {
  const Location where = parser.take().location;
  const std::vector<Numbers> arguments = parse_arguments(parser, where);
  const Numbers result = call(function, arguments, parser, where);
  const auto is_finite = [](const Numbers& value) { return std::isfinite(value[0]); };
  if (std::isnan(result[0]) && std::all_of(arguments.begin(), arguments.end(), is_finite)) {
    parser.warn(where, "this gives no number");
  }
  return result;
}

Numbers parse_user_call(Parser& parser, const Value& value) {
  const Shared<UserFunction> function = std::get<Shared<UserFunction>>(value);
  const Token name = parser.take();
  parser.count_turns(name.location, "this function");
  return call(parser, *function, parse_arguments(parser, name.location), name);
}

Numbers parse_primary(Parser& parser) {
  const Token& token = parser.peek();
  if (token.kind == Token::Kind::kNumber) return Numbers::scalar(take_number(parser));
  if (token.is("<")) return parse_vector_literal(parser);
  if (token.is("(")) return parse_bracketed(parser);
  if (token.kind == Token::Kind::kWord) {
    if (const auto* const declared = as<Numbers>(parser.peek_value())) {
      const Numbers value = *declared;
      parser.skip();
      return value;
    }
    if (as<UserFunction>(parser.peek_value()) != nullptr)
      return parse_user_call(parser, *parser.peek_value());
    if (const Shared<Spline> spline = parser.accept_shared<Spline>())
      return parse_spline_call(parser, *spline);
    if (const std::optional<Numbers> value = find_constant(token.text, parser)) {
      parser.take();
      return *value;
    }
    if (const Function* const function = find_function(token.text)) return parse_call(parser, *function);
    if (is_query(token.text)) return Numbers::scalar(parse_query(parser));
    if (is_object_query(token)) return parse_object_query(parser);
    if (starts_color_keyword(parser)) {
      const Parser::Nesting nesting(parser, token.location);
      return parse_color(parser);
    }
  }
  parser.fail_expecting("a number or a vector");
}

Numbers parse_member(Parser& parser, const Numbers& whole) {
  if (parser.accept("gray") || parser.accept("grey"))
    return Numbers::scalar(dot(whole.xyz(), {0.297, 0.589, 0.114}));
  return Numbers::scalar(whole[parse_part(parser, whole.size)]);
}

Numbers parse_factor(Parser& parser) {
  double sign = 1;
  for (; parser.peek().is("-") || parser.peek().is("+"); parser.take()) {
    sign = parser.peek().is("-") ? -sign : sign;
  }
  Numbers value;
  if (parser.peek().is("!")) {
    const Parser::Nesting nesting(parser, parser.take().location);
    value = combine(parse_factor(parser), {}, [](double a, double /*unused*/) { return is_true(a) ? 0 : 1; });
  } else {
    value = parse_primary(parser);
  }
  if (parser.peek_continuation().is(".") && parser.accept(".")) value = parse_member(parser, value);
  for (double& part : value.parts) part *= sign;
  return value;
}

Numbers divide(Parser& parser, const Numbers& dividend, const Numbers& divisor, Location where) {
  return combine(dividend, divisor, [&](double a, double b) {
    if (b != 0) return a / b;
    // A vector that is padded to a colour's size has zeros that nobody meant to divide by.
    if (a != 0 || divisor.size == 1) parser.warn(where, "this divides by zero");
    return a == 0 ? 0 : std::numeric_limits<double>::infinity();
  });
}

Numbers parse_term(Parser& parser) {
  Numbers value = parse_factor(parser);
  while (parser.peek_continuation().is("*") || parser.peek_continuation().is("/")) {
    const Token sign = parser.take();
    const Numbers factor = parse_factor(parser);
    value = sign.text == "*" ? combine(value, factor, std::multiplies())
                             : divide(parser, value, factor, sign.location);
  }
  return value;
}

bool compare(std::string_view relation, double a, double b) {
  const bool equal = std::abs(a - b) < kTolerance;
  if (relation == "=" || relation == "!=") return equal == (relation == "=");
  return (relation[0] == '<' ? a < b : a > b) || (relation.size() == 2 && equal);
}

bool is_relation(const Token& token) {
  constexpr std::array<std::string_view, 6> kRelations{"<", "<=", "=", "!=", ">=", ">"};
  return token.kind == Token::Kind::kSymbol && std::ranges::find(kRelations, token.text) != kRelations.end();
}

Numbers parse_string_comparison(Parser& parser) {
  const std::string first = parse_string(parser);
  if (!is_relation(parser.peek())) parser.fail_expecting("a comparison");
  const Token relation = parser.take();
  return Numbers::scalar(compare(relation.text, first.compare(parse_string(parser)), 0) ? 1 : 0);
}

Numbers parse_comparison(Parser& parser) {
  if (starts_string(parser)) return parse_string_comparison(parser);
  Numbers value = parse_expression(parser);
  while (is_relation(parser.peek())) {
    const Token relation = parser.take();
    value = combine(value, parse_expression(parser),
                    [&](double a, double b) { return compare(relation.text, a, b); });
  }
  return value;
}

Numbers parse_logic(Parser& parser) {
  Numbers value = parse_comparison(parser);
  while (parser.peek().is("&") || parser.peek().is("|")) {
    const Token sign = parser.take();
    value = combine(value, parse_comparison(parser), [&](double a, double b) {
      return sign.text == "&" ? is_true(a) && is_true(b) : is_true(a) || is_true(b);
    });
  }
  return value;
}

Numbers parse_choice(Parser& parser) {
  const Numbers condition = parse_logic(parser);
  if (!parser.peek().is("?")) return condition;
  const Parser::Nesting nesting(parser, parser.take().location);
  const Numbers yes = parse_choice(parser);
  parser.expect(":");
  const Numbers no = parse_choice(parser);
  return is_true(condition[0]) ? yes : no;
}

}  // namespace

bool is_true(double value) { return std::abs(value) > kTolerance; }

std::size_t parse_part(Parser& parser, std::size_t size) {
  constexpr auto kNames =
      std::to_array<std::array<std::string_view, 3>>({{"red", "x", "u"},
                                                      {"green", "y", "v"},
                                                      {"blue", "z", "z"},
                                                      {"filter", "t", "t"},
                                                      {"transmit", "transmit", "transmit"}});
  for (std::size_t i = 0; i < size; ++i) {
    if (std::ranges::any_of(kNames[i], [&](std::string_view name) { return parser.accept(name); })) return i;
  }
  parser.fail_expecting("a part that this value has, such as 'x' or 'red'");
}

bool starts_expression(Parser& parser) {
  const Token& token = parser.peek();
  if (token.kind == Token::Kind::kSymbol) {
    return token.is("<") || token.is("(") || token.is("-") || token.is("+") || token.is("!");
  }
  if (token.kind != Token::Kind::kWord) return token.kind == Token::Kind::kNumber;
  if (const Value* const value = parser.peek_value()) {
    const bool is_callable = as<UserFunction>(value) != nullptr || as<Spline>(value) != nullptr ||
                             as<Unsupported>(value) != nullptr;
    return as<Numbers>(value) != nullptr || (is_callable && parser.tokens().next_character() == '(');
  }
  return find_constant(token.text, parser) || find_function(token.text) != nullptr || is_query(token.text) ||
         is_object_query(token);
}

Numbers parse_expression(Parser& parser) {
  if (is_lone_number(parser)) return Numbers::scalar(take_number(parser));
  Numbers value = parse_term(parser);
  while (parser.peek_continuation().is("+") || parser.peek_continuation().is("-")) {
    if (starts_old_signed_number(parser)) break;
    const Token sign = parser.take();
    value = combine(value, parse_term(parser),
                    [&](double a, double b) { return sign.text == "+" ? a + b : a - b; });
  }
  return value;
}

Numbers parse_bracketed(Parser& parser) {
  const Parser::Nesting nesting(parser, parser.peek().location);
  parser.expect("(");
  const Numbers value = parse_choice(parser);
  parser.expect(")");
  return value;
}

Numbers usable(Parser& parser, Numbers value, Location where) {
  for (double& part : value.parts) {
    if (std::abs(part) <= limits::kNumber) continue;
    if (std::isfinite(part))
      fail(where, "this gives {}, which is past the limit of {} on any number", part,
           spelled(limits::kNumber));
    parser.count_infinity();
    part = std::copysign(limits::kNumber, part);
  }
  return value;
}

double parse_float(Parser& parser) {
  if (is_lone_number(parser) && parser.peek().number <= limits::kNumber) return take_number(parser);
  const Location where = parser.peek().location;
  return usable(parser, Numbers::scalar(parse_any_float(parser)), where)[0];
}

Vec3d parse_vector(Parser& parser) {
  const Location where = parser.peek().location;
  const Numbers value = parse_expression(parser);
  if (value.size > 3) {
    fail(where, "expected a vector of three parts, but found {}: is a decimal comma among them?", value.size);
  }
  return usable(parser, value, where).xyz();
}

float parse_single(Parser& parser) { return static_cast<float>(parse_float(parser)); }
Vec3f parse_singles(Parser& parser) { return narrow(parse_vector(parser)); }

Vec3f parse_unit_vector(Parser& parser) {
  const Vec3d vector = parse_vector(parser);
  return has_direction(vector) ? narrow(unit(vector)) : Vec3f{};
}

bool parse_switch(Parser& parser) { return !starts_expression(parser) || parse_float(parser) > 0; }

double parse_next_float(Parser& parser) {
  parser.accept(",");
  return parse_float(parser);
}

Vec3d parse_next_vector(Parser& parser) {
  if (parser.tokens().has_peeked()) parser.accept(",");
  if (std::array<double, 3> plain{}; parser.tokens().take_plain_vector(plain))
    return {plain[0], plain[1], plain[2]};
  parser.accept(",");
  return parse_vector(parser);
}

}  // namespace glint::pov
