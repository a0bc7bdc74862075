#include "read/pov/language/functions/parse.h"

#include <algorithm>

#include "read/pov/language/expressions.h"
#include "read/pov/language/functions/internal.h"
#include "read/pov/language/item_parsers.h"
#include "read/pov/language/transforms.h"
#include "scene/limits.h"

namespace glint::pov {
namespace {

template <Operation kOperation>
Symbolic operate(Symbolic a, Symbolic b) {
  return Symbolic::of(kOperation, a, b);
}

Symbolic truth(Symbolic a) { return operate<Operation::kUnequal>(a, 0); }

struct OperatorSyntax {
  std::string_view spelling;
  int level;  ///< A higher one binds more tightly.
  Term::Operator apply;
};

constexpr int kHighestLevel = 4;
constexpr auto kOperators = std::to_array<OperatorSyntax>({
    {"|", 0, [](Symbolic a, Symbolic b) { return max(truth(a), truth(b)); }},
    {"&", 1, [](Symbolic a, Symbolic b) { return min(truth(a), truth(b)); }},
    {"=", 2, operate<Operation::kEqual>},
    {"!=", 2, operate<Operation::kUnequal>},
    {"<", 2, operate<Operation::kLess>},
    {"<=", 2, operate<Operation::kAtMost>},
    {">", 2, [](Symbolic a, Symbolic b) { return b < a; }},
    {">=", 2, [](Symbolic a, Symbolic b) { return operate<Operation::kAtMost>(b, a); }},
    {"+", 3, operate<Operation::kAdd>},
    {"-", 3, operate<Operation::kSubtract>},
    {"*", 4, operate<Operation::kMultiply>},
    {"/", 4, operate<Operation::kDivide>},
});

class TermReader {
 public:
  TermReader(Parser& parser, std::vector<std::string_view> names)
      : parser_(parser), names_(std::move(names)) {}

  /// The first unsupported feature of any function that it calls.
  Shared<Unsupported> unsupported;

  Term parse_level(int level = 0) {
    if (level > kHighestLevel) return parse_factor();
    Term first = parse_level(level + 1);
    Term::Operator next = accept_operator(level);
    if (next == nullptr) return first;
    Term::Chain chain;
    std::vector<Term> operands;
    for (operands.push_back(std::move(first)); next != nullptr; next = accept_operator(level)) {
      chain.push_back(next);
      operands.push_back(parse_level(level + 1));
    }
    return checked({std::move(chain), std::move(operands)});
  }

 private:
  Term checked(Term term) {
    for (const Term& operand : term.operands) term.depth = std::max(term.depth, operand.depth + 1);
    if (term.depth > limits::kNesting)
      fail(parser_.peek().location, "this function is nested past the limit of {}", limits::kNesting);
    return term;
  }

  Term::Operator accept_operator(int level) {
    for (const OperatorSyntax& candidate : kOperators) {
      if (candidate.level == level && parser_.accept(candidate.spelling)) return candidate.apply;
    }
    return nullptr;
  }

  std::optional<Term> accept_variable() {
    const std::string_view word = parser_.peek().kind == Token::Kind::kWord ? parser_.peek().text : "";
    auto found = std::find(names_.rbegin(), names_.rend(), word);
    // x and u are one name, and so are y and v.
    if (const std::size_t twin = std::string_view("xyuv").find(word);
        found == names_.rend() && word.size() == 1 && twin != std::string_view::npos)
      found = std::find(names_.rbegin(), names_.rend(), std::string_view("uvxy").substr(twin, 1));
    if (found == names_.rend()) return std::nullopt;
    parser_.take();
    return Term{Term::Variable{static_cast<std::size_t>(names_.rend() - found - 1)}};
  }

  Term parse_prefixed(Term::Operator apply, double second) {
    Term term{Term::Chain{apply}};
    term.operands.push_back(parse_factor());
    term.operands.push_back({second});
    return checked(std::move(term));
  }

  Term parse_factor() {
    const Token token = parser_.peek();
    const Parser::Nesting nesting(parser_, token.location);
    if (token.kind == Token::Kind::kNumber) return {parser_.take().number};
    if (parser_.accept("+")) return parse_factor();
    if (parser_.accept("-")) return parse_prefixed(operate<Operation::kMultiply>, -1);
    if (parser_.accept("!")) return parse_prefixed(operate<Operation::kEqual>, 0);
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
    return {(*value)[parser_.accept(".") ? parse_part(parser_, Numbers::kColorSize) : 0]};
  }

  std::size_t accept_part() {
    if (!parser_.accept(".")) return 0;
    if (parser_.accept("gray") || parser_.accept("grey")) return kGreyPart;
    return parser_.accept("hf") ? kHeightPart : parse_part(parser_, Numbers::kColorSize);
  }

  Term parse_call() {
    Term::Call call{find_function(parser_.peek().text), parser_.peek()};
    Term term;
    if (const Shared<UserFunction> own = parser_.accept_shared<UserFunction>()) {
      call.function = own;
      if (!unsupported) unsupported = own->unsupported;
      if (const Term* const body = std::get_if<Term>(&own->body)) term.depth = body->depth + 1;
    } else {
      parser_.take();
    }
    parser_.expect("(");
    do {
      term.operands.push_back(parse_level());
    } while (parser_.accept(","));
    parser_.expect(")");
    call.part = accept_part();
    term.form = std::move(call);
    return checked(std::move(term));
  }

  Term parse_series() {
    const Token keyword = parser_.take();
    Term term{Term::Series{keyword.is("sum") ? Operation::kSum : Operation::kProduct, keyword.location}};
    parser_.expect("(");
    const std::string_view counter = parser_.take().text;
    for (int i = 0; i < 3; ++i) {
      parser_.expect(",");
      if (i == 2) names_.push_back(counter);
      term.operands.push_back(parse_level());
    }
    names_.pop_back();
    parser_.expect(")");
    return checked(std::move(term));
  }

  Parser& parser_;
  std::vector<std::string_view> names_;  ///< Of the variables.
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

UserFunction parse_special_body(Parser& parser) {
  const Token keyword = parser.take();
  if (keyword.is("spline")) {
    Spline spline = parse_spline(parser);
    const std::size_t size = spline.parts.size();
    return {std::move(spline), 1, size};
  }
  if (keyword.is("internal")) {
    const InternalFunction& internal = find_internal(parse_float(parser), keyword.location);
    return {&internal, 3 + internal.parameters};
  }
  const Shared<Pigment> pigment = parse_function_pigment(parser, keyword.is("pattern"));
  return {pigment, 3, keyword.is("pattern") ? 1 : Numbers::kColorSize, pigment->unsupported};
}

}  // namespace

UserFunction parse_function(Parser& parser) {
  const std::vector<std::string_view> names = parse_parameters(parser);
  UserFunction function{.parameters = names.size()};
  const Parser::Nesting block = parser.open_block();
  if (parser.accept("transform")) {
    function = {parse_transform_block(parser), 3, 3};
  } else if (parser.peek().kind == Token::Kind::kWord &&
             is_listed(parser.peek().text, "internal pattern pigment spline")) {
    const Shared<Unsupported> fault = parser.defer_fault(
        [&] {
          function = parse_special_body(parser);
          parser.expect("}");
        },
        1);
    if (fault) function.unsupported = fault;
    return function;
  } else {
    TermReader reader(parser, names);
    function.body = reader.parse_level();
    function.unsupported = reader.unsupported;
  }
  parser.expect("}");
  return function;
}

}  // namespace glint::pov
