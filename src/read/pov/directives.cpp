#include "read/pov/directives.h"

#include <algorithm>
#include <utility>

#include "base/failure.h"
#include "base/number.h"
#include "base/text.h"
#include "base/text_stream.h"
#include "read/pov/camera.h"
#include "read/pov/colors.h"
#include "read/pov/expressions.h"
#include "read/pov/keywords.h"
#include "read/pov/named_colors.h"
#include "read/pov/objects.h"
#include "read/pov/textures.h"
#include "scene/limits.h"

namespace glint::pov {
namespace {

bool is_one_of(const Token& token, std::initializer_list<std::string_view> names) {
  return std::find(names.begin(), names.end(), token.text) != names.end();
}

Texture parse_layers(Parser& parser) {
  Texture texture = parse_texture(parser);
  while (parser.peek_raw().is("texture") && parser.accept("texture")) {
    texture = parse_texture(parser);
    texture.covers_another = true;
  }
  return texture;
}

Value parse_value(Parser& parser) {
  if (starts_expression(parser)) {
    return parser.symbols().is_color(parser.peek().text) ? parse_color(parser) : parse_expression(parser);
  }
  if (starts_color_keyword(parser)) return parse_color(parser);
  if (parser.accept("pigment")) return parse_pigment(parser);
  if (parser.accept("finish")) return parse_finish(parser);
  if (parser.accept("texture")) return parse_layers(parser);
  if (parser.accept("interior")) return parse_interior(parser);
  if (parser.accept("camera")) return parse_camera(parser);
  if (std::optional<Node> node = accept_object(parser)) return std::move(*node);
  if (parser.peek().kind == Token::Kind::kString) {
    fail(parser.peek().location, "POV-Ray's strings are not supported, except after #include");
  }
  const Value* const declared = parser.symbols().find(parser.peek().text);
  if (declared == nullptr) parser.fail_expecting("a value to declare");
  parser.take();
  return *declared;
}

}  // namespace

void Directives::run(const Token& directive) {
  const Parser::Nesting nesting(parser_, directive.location);
  if (is_one_of(directive, {"declare", "local"})) return declare(directive);
  if (directive.text == "end") return end_block(directive);
  if (directive.text == "while") return begin_while(directive);
  if (is_one_of(directive, {"if", "ifdef", "ifndef"})) return begin_if(directive);
  if (is_one_of(directive, {"else", "elseif"})) return leave_branch(directive);
  if (directive.text == "include") return include(directive);
  if (directive.text == "version") return set_version(directive);
  if (directive.text == "undef") return undefine();
  fail(directive.location, "POV-Ray's '#{}' is not supported", directive.text);
}

void Directives::undefine() {
  const Token name = take_name();
  if (parser_.symbols().find(name.text) == nullptr)
    parser_.warn(name.location, quote(name.text) + " is not declared");
  parser_.symbols().undefine(name.text);
}

void Directives::finish() const {
  if (!blocks_.empty()) {
    fail(blocks_.back().opener.location, "this #{} has no #end", blocks_.back().opener.text);
  }
}

Token Directives::take_name() {
  if (parser_.peek_raw().kind != Token::Kind::kWord) parser_.fail_expecting("a name");
  return parser_.take_raw();
}

void Directives::declare(const Token& directive) {
  const Token name = take_name();
  if (parser_.symbols().find(name.text) == nullptr &&
      (is_supported_keyword(name.text) || is_unsupported_keyword(name.text))) {
    fail(name.location, "{} is a keyword of POV-Ray, so it cannot be declared", quote(name.text));
  }
  parser_.expect("=");
  Value value = parser_.in_declaration([&] { return parse_value(parser_); });
  if (directive.text == "local") {
    parser_.symbols().declare_local(name.text, std::move(value));
  } else {
    parser_.symbols().declare(name.text, std::move(value));
  }
  if (parser_.peek_raw().is(",")) {
    fail(parser_.peek_raw().location, "expected ';' here: is this a decimal comma?");
  }
  if (parser_.peek_raw().is(";")) parser_.take_raw();
}

void Directives::set_version(const Token& directive) {
  parser_.set_version(parser_.in_declaration([&] { return parse_float(parser_); }));
  if (parser_.version().of_syntax() > Version::kLatest) {
    parser_.warn(directive.location, "this version is later than 3.7, whose rules Glint follows");
  }
  if (parser_.peek_raw().is(";")) parser_.take_raw();
}

void Directives::include(const Token& directive) {
  if (parser_.peek_raw().kind != Token::Kind::kString) parser_.fail_expecting("a file name in double quotes");
  const Token name = parser_.take_raw();
  if (++includes_ > limits::kIncludes) {
    fail(directive.location, "the scene is past the limit of {} includes", spelled(limits::kIncludes));
  }
  if (parser_.tokens().depth() > limits::kNesting) {
    fail(directive.location, "includes are nested past the limit of {}: does {} include itself?",
         limits::kNesting, quote(name.text));
  }
  const std::optional<std::string> path = parser_.context().find_file(std::string(name.text), name.location);
  if (!path && equal_ignoring_case(name.text, "colors.inc")) return include_named_colors();
  if (!path) {
    fail(name.location, "cannot find the include {}; of POV-Ray's own, only colors.inc is built in",
         quote(name.text));
  }

  const auto [entry, is_new] = texts_.try_emplace(*path);
  try {
    if (is_new) {
      InputFile file(*path);
      entry->second = TextStream(file).read_all(file.size().value_or(0));
    }
  } catch (const Failure& failure) {
    fail(name.location, "cannot read the include {}: {}", quote(*path), failure.what());
  }
  const std::uint32_t file = parser_.context().diagnostics.add_file({*path, directive.location});
  parser_.symbols().enter_scope();
  parser_.tokens().push(Lexer({entry->second.data(), entry->second.size()}, file),
                        [this] { parser_.symbols().leave_scope(); });
}

/// Like POV-Ray's own file, it declares nothing the second time, and states the version that it found.
void Directives::include_named_colors() {
  constexpr std::string_view kGuard = "Colors_Inc_Temp";
  if (parser_.symbols().find(kGuard) != nullptr) return;
  const double version = parser_.version().of_syntax() / 100.0;
  parser_.symbols().declare(kGuard, Numbers::scalar(version));
  declare_named_colors(parser_.symbols());
  parser_.set_version(version);
}

bool Directives::parse_condition(const Token& directive) {
  if (!is_one_of(directive, {"ifdef", "ifndef"})) return is_true(parse_bracketed(parser_)[0]);
  parser_.expect("(");
  const bool is_declared = parser_.symbols().find(take_name().text) != nullptr;
  parser_.expect(")");
  return is_declared == (directive.text == "ifdef");
}

void Directives::open(Block block) {
  if (blocks_.size() == limits::kNesting) {
    fail(block.opener.location, "directives are nested past the limit of {}", limits::kNesting);
  }
  blocks_.push_back(block);
}

void Directives::begin_if(const Token& directive) {
  Token branch = directive;
  while (branch.text != "else" && !parse_condition(branch)) {
    branch = skip_branch(directive);
    if (branch.text == "end") return;
  }
  open({directive, std::nullopt});
}

void Directives::leave_branch(const Token& directive) {
  if (blocks_.empty() || blocks_.back().loop) fail(directive.location, "this #{} has no #if", directive.text);
  skip_block(blocks_.back().opener);
  blocks_.pop_back();
}

void Directives::begin_while(const Token& directive) {
  const Loop loop{parser_.tokens().position(), parser_.symbols().start_watching()};
  if (parse_condition(directive)) {
    open({directive, loop});
  } else {
    skip_block(directive);
  }
}

void Directives::count_turn(const Token& opener) {
  if (++turns_ > limits::kLoopTurns) {
    fail(opener.location, "loops are past the limit of {} turns in all", spelled(limits::kLoopTurns));
  }
  budget_.check(opener.location, "this loop");
}

void Directives::end_block(const Token& directive) {
  if (blocks_.empty()) fail(directive.location, "this #end has no #if or #while");
  auto [opener, loop] = blocks_.back();
  blocks_.pop_back();
  if (!loop) return;
  if (loop->condition.depth != parser_.tokens().depth()) {
    fail(opener.location, "this #while must end in the file where it starts");
  }
  count_turn(opener);

  const TokenStream::Position after = parser_.tokens().position();
  parser_.tokens().seek(loop->condition);
  const std::uint64_t tested_before = std::exchange(loop->tested_at, parser_.symbols().start_watching());
  if (!parse_condition(opener)) {
    parser_.tokens().seek(after);
    return;
  }
  if (!parser_.symbols().read_anything_since(tested_before)) {
    fail(opener.location, "nothing in this loop's condition changes, so it would pass the limit of {} turns",
         spelled(limits::kLoopTurns));
  }
  open({opener, loop});
}

/// Returns the #else, #elseif or #end that ends the branch.
Token Directives::skip_branch(const Token& opener) {
  for (std::size_t depth = 0;;) {
    const Token token = parser_.take_raw();
    if (token.kind == Token::Kind::kEnd) fail(opener.location, "this #{} has no #end", opener.text);
    if (token.kind != Token::Kind::kDirective) continue;
    if (depth == 0 && is_one_of(token, {"else", "elseif", "end"})) return token;
    if (is_one_of(token, {"if", "ifdef", "ifndef", "while", "for", "switch", "macro"})) ++depth;
    if (token.text == "end") --depth;
  }
}

void Directives::skip_block(const Token& opener) {
  while (skip_branch(opener).text != "end") {
  }
}

}  // namespace glint::pov
