#include "read/pov/language/control_flow.h"

#include <algorithm>

#include "base/number.h"
#include "base/text.h"
#include "read/pov/language/arrays.h"
#include "read/pov/language/builtin/keywords.h"
#include "read/pov/language/expressions.h"
#include "read/pov/language/item_parsers.h"
#include "scene/limits.h"

namespace glint::pov {
namespace {

/// A macro that calls itself has a few blocks open in each call.
constexpr std::size_t kMostBlocks = 4 * limits::kNesting;
constexpr std::size_t kMostCallersShown = 6;

bool is_one_of(const Token& token, std::initializer_list<std::string_view> names) {
  return std::ranges::find(names, token.text) != names.end();
}

}  // namespace

Token take_new_name(Parser& parser) {
  if (parser.peek_raw().kind != Token::Kind::kWord) parser.fail_expecting("a name");
  const Token name = parser.take_raw();
  if (!parser.symbols().find(name.text) &&
      (is_supported_keyword(name.text) || is_unsupported_keyword(name.text))) {
    fail(name.location, "{} is a keyword of POV-Ray, so it cannot be declared", quote(name.text));
  }
  return name;
}

bool ControlFlow::run(const Token& directive) {
  using Handler = std::pair<std::string_view, void (ControlFlow::*)(const Token&)>;
  constexpr auto kHandlers = std::to_array<Handler>({
      {"end", &ControlFlow::end_block},
      {"if", &ControlFlow::begin_if},
      {"ifdef", &ControlFlow::begin_if},
      {"ifndef", &ControlFlow::begin_if},
      {"else", &ControlFlow::meet_branch},
      {"elseif", &ControlFlow::meet_branch},
      {"case", &ControlFlow::meet_branch},
      {"range", &ControlFlow::meet_branch},
      {"while", &ControlFlow::begin_while},
      {"for", &ControlFlow::begin_for},
      {"switch", &ControlFlow::begin_switch},
      {"break", &ControlFlow::break_out},
      {"macro", &ControlFlow::define_macro},
  });
  const auto* const found = std::ranges::find(kHandlers, directive.text, &Handler::first);
  if (found != kHandlers.end()) (this->*found->second)(directive);
  return found != kHandlers.end();
}

void ControlFlow::finish() const {
  if (!blocks_.empty())
    fail(blocks_.back().opener.location, "this #{} has no #end", blocks_.back().opener.text);
}

void ControlFlow::name_callers(InputError& error) const {
  std::vector<InputError::Note> callers;
  for (auto block = blocks_.rbegin(); block != blocks_.rend(); ++block) {
    if (std::holds_alternative<Call>(block->kind))
      callers.push_back(
          {block->opener.location, fmt::format("in the macro {}, called here", quote(block->opener.text))});
  }
  // The outermost call is the one that the scene's author is most likely to have written.
  if (callers.size() > kMostCallersShown)
    callers.erase(callers.begin() + kMostCallersShown - 1, callers.end() - 1);
  error.notes.insert(error.notes.end(), callers.begin(), callers.end());
}

void ControlFlow::open(const Token& opener, decltype(Block::kind) kind) {
  if (blocks_.size() == kMostBlocks)
    fail(opener.location, "directives are nested past the limit of {}", spelled(kMostBlocks));
  blocks_.push_back({opener, parser_.tokens().depth(), std::move(kind)});
}

bool ControlFlow::parse_condition(const Token& directive) {
  if (!is_one_of(directive, {"ifdef", "ifndef"})) return is_true(parse_bracketed(parser_)[0]);
  parser_.expect("(");
  const bool is_declared = parse_is_defined(parser_);
  parser_.expect(")");
  return is_declared == (directive.text == "ifdef");
}

void ControlFlow::begin_if(const Token& directive) {
  Token branch = directive;
  while (branch.text != "else" && !parse_condition(branch)) {
    do {
      branch = skip_branch(directive);
    } while (is_one_of(branch, {"case", "range"}));
    if (branch.text == "end") return;
  }
  open(directive, Branch{});
}

bool ControlFlow::parse_case(const Token& directive, double value) {
  if (directive.text == "case") return !is_true(parse_bracketed(parser_)[0] - value);
  parser_.expect("(");
  const double low = parse_float(parser_);
  const double high = parse_next_float(parser_);
  parser_.expect(")");
  return low <= value && value <= high;
}

void ControlFlow::begin_switch(const Token& directive) {
  const double value = parse_bracketed(parser_)[0];
  for (Token branch = skip_branch(directive); branch.text != "end"; branch = skip_branch(directive)) {
    if (branch.text == "else" || (branch.text != "elseif" && parse_case(branch, value)))
      return open(directive, Switch{});
  }
}

/// The branch before it has run. An #if is then over, and a #switch falls through.
void ControlFlow::meet_branch(const Token& directive) {
  const bool is_case = is_one_of(directive, {"case", "range"});
  if (!blocks_.empty() && std::holds_alternative<Switch>(blocks_.back().kind) && directive.text != "elseif") {
    if (is_case) parse_case(directive, 0);
    return;
  }
  if (is_case || blocks_.empty() || !std::holds_alternative<Branch>(blocks_.back().kind)) {
    fail(directive.location, "this #{} has no #{}", directive.text, is_case ? "switch" : "if");
  }
  skip_block(blocks_.back().opener);
  blocks_.pop_back();
}

void ControlFlow::break_out(const Token& directive) {
  for (bool is_out = false; !is_out; blocks_.pop_back()) {
    if (blocks_.empty() || blocks_.back().source != parser_.tokens().depth())
      fail(directive.location, "this #break is in no #switch, loop or macro");
    const Block& block = blocks_.back();
    is_out = !std::holds_alternative<Branch>(block.kind);
    if (std::holds_alternative<Call>(block.kind)) {
      parser_.tokens().pop();
    } else {
      skip_block(block.opener);
    }
  }
}

void ControlFlow::begin_while(const Token& directive) {
  const While loop{parser_.tokens().position(), parser_.symbols().changes()};
  if (!parse_condition(directive)) return skip_block(directive);
  open(directive, loop);
}

void ControlFlow::repeat(const Token& opener, While loop) {
  const TokenStream::Position after = parser_.tokens().position();
  parser_.tokens().seek(loop.condition);
  const bool is_stuck =
      std::exchange(loop.changes, parser_.symbols().changes()) == parser_.symbols().changes();
  if (!parse_condition(opener)) return parser_.tokens().seek(after);
  if (is_stuck) {
    fail(opener.location, "nothing in this loop's condition changes, so it would pass the limit of {} turns",
         spelled(limits::kLoopTurns));
  }
  open(opener, loop);
}

bool ControlFlow::For::goes_on() const {
  const double left = last - as<Numbers>(&counter->value)->parts[0];
  return !is_true(left) || (left > 0) == (step > 0);
}

void ControlFlow::begin_for(const Token& directive) {
  parser_.expect("(");
  const Token name = take_new_name(parser_);
  const double first = parse_next_float(parser_);
  const double last = parse_next_float(parser_);
  const double step = parser_.peek().is(")") ? 1 : parse_next_float(parser_);
  parser_.expect(")");
  if (!is_true(step)) fail(directive.location, "this loop's step is zero");
  parser_.symbols().declare_local(name.text, Numbers::scalar(first), parser_.symbols().scope());
  const For loop{parser_.tokens().position(), parser_.symbols().find(name.text), last, step};
  if (!loop.goes_on()) return skip_block(directive);
  open(directive, loop);
}

void ControlFlow::repeat(const Token& opener, const For& loop) {
  const auto* const count = as<Numbers>(&loop.counter->value);
  if (count == nullptr) fail(opener.location, "this loop's counter is no longer a number");
  parser_.symbols().assign(*loop.counter, Numbers::scalar(count->parts[0] + loop.step));
  if (!loop.goes_on()) return;
  parser_.tokens().seek(loop.body);
  open(opener, loop);
}

void ControlFlow::define_macro(const Token& directive) {
  const Token name = take_new_name(parser_);
  std::vector<std::string_view> parameters;
  parser_.expect("(");
  while (!parser_.peek_raw().is(")")) {
    parameters.push_back(take_new_name(parser_).text);
    if (parser_.peek_raw().is(",")) parser_.take_raw();
  }
  parser_.take_raw();
  const Macro macro{name, std::move(parameters), parser_.tokens().position().lexer};
  const std::size_t source = parser_.tokens().depth();
  skip_block(directive);
  if (parser_.tokens().depth() != source)
    fail(directive.location, "this #macro must end in the file where it starts");
  parser_.symbols().declare_local(name.text, share(macro), 0);
}

/// A name that stands alone is passed by reference.
SlotPointer ControlFlow::parse_argument() {
  SlotPointer slot = parser_.peek_slot();
  const char after = slot ? parser_.tokens().next_character() : '\0';
  if (after == ',' || after == ')') {
    parser_.take_raw();
    return slot;
  }
  slot = std::make_shared<Slot>();
  parser_.symbols().assign(*slot, parse_value(parser_));
  return slot;
}

void ControlFlow::call(const Macro& macro, Location where) {
  parser_.count_turns(where, "this macro");
  std::vector<SlotPointer> arguments;
  arguments.reserve(macro.parameters.size());
  {
    const Parser::Nesting nesting(parser_, where);
    parser_.expect("(");
    for (; !parser_.accept(")"); parser_.accept(",")) arguments.push_back(parse_argument());
  }
  if (arguments.size() != macro.parameters.size()) {
    fail(where, "the macro {} takes {} argument{}, not {}", quote(macro.name.text), macro.parameters.size(),
         macro.parameters.size() == 1 ? "" : "s", arguments.size());
  }
  if (parser_.tokens().depth() > limits::kNesting)
    fail(where, "macros call each other past the limit of {} deep", limits::kNesting);
  Symbols& symbols = parser_.symbols();
  symbols.enter_scope();
  for (std::size_t i = 0; i < arguments.size(); ++i)
    symbols.bind(macro.parameters[i], std::move(arguments[i]));
  parser_.tokens().push(macro.body, [&symbols] { symbols.leave_scope(); });
  open({.kind = Token::Kind::kWord, .text = macro.name.text, .location = where}, Call{});
}

void ControlFlow::end_block(const Token& directive) {
  if (blocks_.empty()) fail(directive.location, "this #end has no #if or #while");
  const Block block = std::move(blocks_.back());
  blocks_.pop_back();
  if (std::holds_alternative<Branch>(block.kind) || std::holds_alternative<Switch>(block.kind)) return;
  if (block.source != parser_.tokens().depth())
    fail(block.opener.location, "this #{} must end in the file where it starts", block.opener.text);
  if (std::holds_alternative<Call>(block.kind)) return parser_.tokens().pop();
  parser_.count_turns(block.opener.location, "this loop");
  if (const auto* const loop = std::get_if<While>(&block.kind)) return repeat(block.opener, *loop);
  repeat(block.opener, std::get<For>(block.kind));
}

/// Returns the directive that ends the branch.
Token ControlFlow::skip_branch(const Token& opener) {
  for (std::size_t depth = 0;;) {
    const Token token = parser_.tokens().take();
    if (token.kind == Token::Kind::kEnd) fail(opener.location, "this #{} has no #end", opener.text);
    if (token.kind != Token::Kind::kDirective) continue;
    if (depth == 0 && is_one_of(token, {"else", "elseif", "case", "range", "end"})) return token;
    if (is_one_of(token, {"if", "ifdef", "ifndef", "while", "for", "switch", "macro"})) ++depth;
    if (token.text == "end") --depth;
  }
}

void ControlFlow::skip_block(const Token& opener) {
  while (skip_branch(opener).text != "end") {
  }
}

}  // namespace glint::pov
