#include "read/pov/language/tokens.h"

#include <cassert>

namespace glint::pov {

void TokenStream::push(const Lexer& source, std::function<void()> on_end) {
  assert(!has_next_);
  sources_.push_back({source, std::move(on_end)});
}

void TokenStream::pop() {
  assert(depth() > 1);
  sources_.back().on_end();
  sources_.pop_back();
}

void TokenStream::put_back(const Token& token) {
  assert(!has_next_);
  next_ = token;
  has_next_ = true;
}

TokenStream::Position TokenStream::position() const {
  assert(!has_next_);
  return {sources_.back().lexer, depth()};
}

void TokenStream::seek(const Position& position) {
  assert(!has_next_ && position.depth == depth());
  sources_.back().lexer = position.lexer;
}

void TokenStream::leave_ended_sources() {
  while (next_.kind == Token::Kind::kEnd && depth() > 1) {
    pop();
    sources_.back().lexer.next(next_);
  }
}

}  // namespace glint::pov
