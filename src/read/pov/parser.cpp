#include "read/pov/parser.h"

#include <algorithm>

#include "base/text.h"
#include "read/pov/keywords.h"
#include "scene/limits.h"

namespace glint::pov {

void Parser::expect(std::string_view spelling) {
  if (!accept(spelling)) fail_expecting(quote(spelling));
}

void Parser::fail_expecting(std::string_view expected) {
  const Token token = peek_raw();
  if (token.kind == Token::Kind::kEnd) fail(token.location, "the file is cut short: expected {}", expected);
  if (token.kind == Token::Kind::kWord && !is_supported_keyword(token.text) &&
      symbols_.find(token.text) == nullptr) {
    if (is_unsupported_keyword(token.text) || is_animation_variable(token.text))
      fail_unsupported(quote(token.text));
    fail(token.location, "expected {}, but found {}, which is not declared; the nearest keyword is '{}'",
         expected, quote(token.text), nearest_keyword(token.text));
  }
  fail(token.location, "expected {}, but found {}", expected, quote(token.text));
}

void Parser::fail_unsupported(std::string_view feature) {
  fail(peek_raw().location, "POV-Ray's {} is not supported", feature);
}

void Parser::warn(Location where, std::string_view text) {
  if (!context_.diagnostics.takes_warnings() || std::count(warned_.begin(), warned_.end(), where) != 0)
    return;
  warned_.push_back(where);
  context_.diagnostics.warn(where, text);
}

bool Parser::skip_to_next_statement() {
  // A directive that failed, or is skipped, would leave names undeclared and raise false errors.
  if (open_directives_ > 0) return false;
  try {
    if (open_braces_ == 0) {
      take_raw();
      if (!take_raw().is("{")) return false;
    }
    while (open_braces_ > 0) {
      const Token::Kind kind = take_raw().kind;
      if (kind == Token::Kind::kEnd || kind == Token::Kind::kDirective) return false;
    }
    return peek_raw().kind != Token::Kind::kEnd;
  } catch (const InputError&) {
    return false;
  }
}

Parser::Nesting::Nesting(Parser& parser, Location where) : parser_(parser) {
  if (parser.nesting_ == limits::kNesting) {
    fail(where, "brackets are nested past the limit of {}", limits::kNesting);
  }
  ++parser.nesting_;
}

Parser::Nesting Parser::open_block() {
  const Location where = peek().location;
  expect("{");
  return {*this, where};
}

}  // namespace glint::pov
