/// @file
/// Splits one file into tokens.
#pragma once

#include <span>
#include <string_view>

#include "scene/location.h"

namespace glint::pov {

struct Token {
  enum class Kind { kEnd, kNumber, kWord, kSymbol, kString, kDirective };

  Kind kind = Kind::kEnd;
  std::string_view text;  ///< Without a string's quotes or a directive's '#'.
  double number = 0;
  Location location;
  bool is_prefix = false;  ///< For a symbol: a blank stands before it, and none after.

  /// Whether it is this keyword or symbol.
  [[nodiscard, gnu::always_inline]] bool is(std::string_view spelling) const {
    return text == spelling && (kind == Kind::kWord || kind == Kind::kSymbol);
  }
};

/// A copy resumes from the same place, which is how loops go round.
class Lexer {
 public:
  Lexer(std::string_view text, std::uint32_t file) : rest_(text), location_{file} {}

  /// The first character of the next token, or 0 at the end. Throws InputError.
  [[nodiscard]] char next_character() const;

  /// A short cut for long lists. If `<1, 2, 3>` of plain numbers comes next, perhaps after a comma, and no
  /// operator follows it, fills `parts` and moves past it.
  bool take_plain_vector(std::span<double> parts);

  /// Another, just after a '<'. If only plain numbers, commas and spaces come before the '>', fills the first
  /// of `parts`, moves past the '>' and returns their count. Otherwise returns 0.
  std::size_t take_plain_parts(std::span<double> parts);

  /// Another. If a comma comes next, and then a plain number that is a whole expression, moves past both.
  bool take_plain_item(double& number);

  /// Whether what comes next plainly cannot go on with a sum or a product.
  [[nodiscard]] bool ends_expression() const;

  /// Fills the token in place: a copy of one that was just written stalls the processor. Throws InputError.
  void next(Token& token);

 private:
  void scan(Token& token);
  void skip_blanks();
  bool take_character(char wanted);

  void skip_block_comment();
  void take(Token& token, Token::Kind kind, std::size_t length);
  void take_string(Token& token);
  [[nodiscard]] std::size_t word_length() const;

  std::string_view rest_;
  Location location_;
};

}  // namespace glint::pov
