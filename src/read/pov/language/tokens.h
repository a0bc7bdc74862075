/// @file
/// The tokens of a scene, and of whatever text it inserts into itself.
#pragma once

#include <functional>
#include <vector>

#include "read/pov/language/lexer.h"

namespace glint::pov {

/// A stack of sources, of which the top one is read until it ends. It knows nothing of names or their scopes.
class TokenStream {
 public:
  explicit TokenStream(const Lexer& scene) : sources_{{scene, {}}} {}

  const Token& peek() {
    if (!has_next_) look_ahead();
    return next_;
  }

  Token take() {
    peek();
    has_next_ = false;
    return next_;
  }

  /// The token that has been peeked at.
  [[nodiscard]] const Token& peeked() const { return next_; }
  void drop_peeked() { has_next_ = false; }

  /// The first character after the last token that has been taken or peeked at.
  [[nodiscard]] char next_character() const { return sources_.back().lexer.next_character(); }

  [[nodiscard]] bool has_peeked() const { return has_next_; }

  /// See Lexer's short cuts of these names.
  bool take_plain_vector(std::span<double> parts) {
    return !has_next_ && sources_.back().lexer.take_plain_vector(parts);
  }

  std::size_t take_plain_parts(std::span<double> parts) {
    return has_next_ ? 0 : sources_.back().lexer.take_plain_parts(parts);
  }
  bool take_plain_item(double& number) { return !has_next_ && sources_.back().lexer.take_plain_item(number); }
  [[nodiscard]] bool ends_expression() const { return sources_.back().lexer.ends_expression(); }

  [[nodiscard]] std::size_t depth() const { return sources_.size(); }

  /// A place in one of the sources.
  struct Position {
    Lexer lexer;
    std::size_t depth;
  };

  /// These need that nothing has been peeked at. seek() stays within the top source.
  void push(const Lexer& source, std::function<void()> on_end);
  [[nodiscard]] Position position() const;
  void pop();
  void put_back(const Token& token);
  void seek(const Position& position);

 private:
  struct Source {
    Lexer lexer;
    std::function<void()> on_end;
  };

  void look_ahead() {
    sources_.back().lexer.next(next_);
    if (next_.kind == Token::Kind::kEnd) leave_ended_sources();
    has_next_ = true;
  }
  [[gnu::noinline]] void leave_ended_sources();

  std::vector<Source> sources_;
  Token next_;
  bool has_next_ = false;
};

}  // namespace glint::pov
