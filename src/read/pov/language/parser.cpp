#include "read/pov/language/parser.h"

#include <algorithm>

#include "base/number.h"
#include "base/text.h"
#include "read/pov/language/arrays.h"
#include "read/pov/language/builtin/keywords.h"
#include "scene/limits.h"

namespace glint::pov {

[[gnu::noinline]] void Parser::run_next_directive() {
  ++open_directives_;
  preprocessor_->run(take_raw());
  --open_directives_;
}

[[gnu::flatten]] void Parser::resolve_next() {
  while (!is_resolved_) {
    const Token& next = peek_raw();
    if (next.kind == Token::Kind::kDirective) {
      run_next_directive();
    } else if (next.kind == Token::Kind::kWord && symbols_.may_have(next.text)) {
      resolve_next_word();
    } else {
      slot_ = nullptr;
      is_resolved_ = true;
    }
  }
}

const Token& Parser::peek_in_declaration() {
  while (peek_raw().kind == Token::Kind::kDirective && preprocessor_->open_blocks() > declaration_)
    run_next_directive();
  return peek_raw();
}

[[gnu::noinline]] void Parser::resolve_next_word() {
  SlotPointer slot = symbols_.find(peek_raw().text);
  if (const auto* const found = slot ? std::get_if<Shared<Macro>>(&slot->value) : nullptr) {
    const Shared<Macro> macro = *found;
    ++open_directives_;
    preprocessor_->call(*macro, take_raw().location);
    --open_directives_;
    return;
  }
  if (slot && as<Array>(&slot->value) != nullptr && tokens_.next_character() == '[') {
    const Token name = take_raw();
    slot = parse_element(*this, slot, name, Missing::kFail);
    tokens_.put_back(name);
  }
  slot_ = std::move(slot);
  is_resolved_ = true;
}

void Parser::count_turns(Location where, std::string_view what, std::int64_t turns) {
  turns_ += turns;
  if (turns_ > limits::kLoopTurns)
    fail_unsupported(where, "loops are past the limit of {} turns in all, with the calls",
                     spelled(limits::kLoopTurns));
  budget_.check(where, what);
}

bool Parser::is_unsupported_next() {
  if (peek_slot()) return as<Unsupported>(peek_value()) != nullptr;
  return peek().kind == Token::Kind::kWord && is_unsupported_keyword(peek().text);
}

void Parser::skip_to_closing_brace() {
  const std::int64_t level = open_braces_;
  while (!peek().is("}") || open_braces_ > level) {
    if (peek().kind == Token::Kind::kEnd) fail_expecting("'}'");
    take_raw();
  }
}

Shared<Unsupported> Parser::skip_unsupported_rest(std::string_view feature) {
  const auto* const declared = std::get_if<Shared<Unsupported>>(peek_value());
  Shared<Unsupported> unsupported =
      declared != nullptr
          ? *declared
          : share(Unsupported{peek().location, feature.empty() ? quote(peek().text) : std::string(feature)});
  ++skips_;
  skip_to_closing_brace();
  return unsupported;
}

Shared<Unsupported> Parser::skip_unsupported_block() {
  const Token keyword = take();
  const Nesting block = open_block();
  skip_to_closing_brace();
  take_raw();
  return share(Unsupported{keyword.location, quote(keyword.text)});
}

Shared<Unsupported> Parser::defer_fault(const std::function<void()>& parse, int opened) {
  const std::int64_t level = open_braces_ - opened;
  const int directives = open_directives_;
  try {
    parse();
    return nullptr;
  } catch (const InputError& error) {
    if (open_directives_ != directives || open_braces_ <= level) throw;
    for (; open_braces_ > level; take_raw()) {
      if (peek().kind == Token::Kind::kEnd) throw;
    }
    return share(Unsupported{error.location, {}, std::current_exception()});
  }
}

void Parser::fail_lacking(std::string_view spelling) { fail_expecting(quote(spelling)); }

void Parser::fail_expecting(std::string_view expected) {
  const Token token = peek_raw();
  if (token.kind == Token::Kind::kEnd) fail(token.location, "the file is cut short: expected {}", expected);
  if (const SlotPointer slot = symbols_.find(token.text);
      token.kind == Token::Kind::kWord && slot && as<Unsupported>(&slot->value) != nullptr)
    refuse(*as<Unsupported>(&slot->value), token.location);
  if (token.kind == Token::Kind::kWord && !is_supported_keyword(token.text) &&
      symbols_.find(token.text) == nullptr) {
    if (is_unsupported_keyword(token.text)) refuse({token.location, quote(token.text)}, token.location);
    fail(token.location, "expected {}, but found {}, which is not declared; the nearest keyword is '{}'",
         expected, quote(token.text), nearest_keyword(token.text));
  }
  fail(token.location, "expected {}, but found {}", expected, quote(token.text));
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

Parser::Nesting::Nesting(Parser& parser, Location where)
    : parser_(parser), declaration_(parser.declaration_) {
  if (parser.nesting_ == limits::kNesting) {
    fail(where, "brackets are nested past the limit of {}", limits::kNesting);
  }
  ++parser.nesting_;
  parser.declaration_.reset();
}

Parser::Nesting Parser::open_block() {
  const Location where = peek().location;
  expect("{");
  return {*this, where};
}

void refuse(const Unsupported& unsupported, Location use) {
  if (unsupported.fault) std::rethrow_exception(unsupported.fault);
  const std::string message = fmt::format("POV-Ray's {} is not supported", unsupported.feature);
  const bool is_in_the_use =
      unsupported.location.file == use.file &&
      std::pair(unsupported.location.line, unsupported.location.column) >= std::pair(use.line, use.column);
  if (is_in_the_use) fail_unsupported(unsupported.location, "{}", message);
  InputError error(use, message + ", and this uses it");
  error.is_unsupported = true;
  error.notes.push_back({unsupported.location, "it is declared here"});
  throw InputError(error);
}

}  // namespace glint::pov
