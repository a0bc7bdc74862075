#include "read/pov/language/lexer.h"

#include <fast_float/fast_float.h>

#include <algorithm>

#include "base/text.h"
#include "read/diagnostics.h"
#include "scene/limits.h"

namespace glint::pov {
namespace {

/// DOS editors end a file with this.
constexpr char kControlZ = 0x1A;

constexpr std::string_view kDirectives =
    "declare local end if else while ifdef ifndef elseif include version undef break case debug default "
    "error fclose fopen for macro range read render statistics switch warning write";

}  // namespace

void Lexer::next(Token& token) {
  do {
    scan(token);
  } while (token.is("#"));
}

char Lexer::next_character() const {
  Lexer ahead = *this;
  ahead.skip_blanks();
  return ahead.rest_.empty() ? '\0' : ahead.rest_[0];
}

bool Lexer::take_character(char wanted) {
  if (!rest_.starts_with(wanted)) skip_blanks();
  if (!rest_.starts_with(wanted)) return false;
  rest_.remove_prefix(1);
  ++location_.column;
  return true;
}

bool Lexer::take_plain_number(double& number) {
  skip_blanks();
  const char* const end = fast_float::from_chars(rest_.begin(), rest_.end(), number).ptr;
  if (end == rest_.begin() || !(std::abs(number) <= limits::kNumber)) return false;
  location_.column += end - rest_.begin();
  rest_ = {end, rest_.end()};
  return true;
}

bool Lexer::take_plain_vector(std::span<double> parts) {
  Lexer ahead = *this;
  ahead.take_character(',');
  for (std::size_t i = 0; i < parts.size(); ++i) {
    if (!ahead.take_character(i == 0 ? '<' : ',') || !ahead.take_plain_number(parts[i])) return false;
  }
  if (!ahead.take_character('>')) return false;
  ahead.skip_blanks();
  if (ahead.rest_.empty() || std::string_view("+-*/.#").find(ahead.rest_[0]) != std::string_view::npos)
    return false;
  *this = ahead;
  return true;
}

void Lexer::scan(Token& token) {
  const char* const last_end = rest_.data();
  skip_blanks();
  token.location.file = location_.file;
  token.location.line = location_.line;
  token.location.column = location_.column;
  if (rest_.empty()) return take(token, Token::Kind::kEnd, 0);
  const char first = rest_[0];
  const char second = rest_.size() > 1 ? rest_[1] : '\0';
  if (is_digit(first) || (first == '.' && is_digit(second))) {
    return take(token, Token::Kind::kNumber,
                fast_float::from_chars(rest_.begin(), rest_.end(), token.number).ptr - rest_.begin());
  }
  if (is_letter(first) || first == '_') return take(token, Token::Kind::kWord, word_length());
  if (first == '"') return take_string(token);
  token.is_prefix = rest_.data() != last_end && !is_space(second);
  const bool is_pair = second == '=' && (first == '<' || first == '>' || first == '!');
  take(
      token, Token::Kind::kSymbol,
      is_pair ? 2 : (static_cast<signed char>(first) > 0 ? 1 : std::max<std::size_t>(utf8_length(rest_), 1)));
  if (first != '#') return;
  skip_blanks();
  // Before anything but a directive's name, POV-Ray passes over a '#'.
  if (is_listed(rest_.substr(0, word_length()), kDirectives))
    take(token, Token::Kind::kDirective, word_length());
}

void Lexer::skip_blanks() {
  while (!rest_.empty()) {
    if (is_space(rest_[0]) || rest_[0] == kControlZ) {
      location_ = rest_[0] == '\n' ? Location{location_.file, location_.line + 1}
                                   : Location{location_.file, location_.line, location_.column + 1};
      rest_.remove_prefix(1);
    } else if (rest_.starts_with("//")) {
      rest_.remove_prefix(std::min(rest_.find('\n'), rest_.size()));
    } else if (rest_.starts_with("/*")) {
      skip_block_comment();
    } else {
      return;
    }
  }
}

/// These comments nest.
void Lexer::skip_block_comment() {
  std::size_t end = 2;
  for (std::size_t depth = 1; depth > 0;) {
    if (end >= rest_.size()) fail(location_, "the file is cut short: this comment is never closed");
    const std::string_view pair = rest_.substr(end, 2);
    if (pair == "/*") ++depth;
    if (pair == "*/") --depth;
    end += pair == "/*" || pair == "*/" ? 2 : 1;
  }
  location_ = advance(location_, rest_.substr(0, end));
  rest_.remove_prefix(end);
}

void Lexer::take(Token& token, Token::Kind kind, std::size_t length) {
  token.kind = kind;
  token.text = {rest_.data(), length};
  rest_.remove_prefix(length);
  location_.column += length;
}

void Lexer::take_string(Token& token) {
  std::size_t end = 1;
  for (; end < rest_.size() && rest_[end] != '"'; ++end) {
    if (rest_[end] == '\\' && end + 1 < rest_.size()) ++end;
  }
  if (end == rest_.size()) fail(location_, "the file is cut short: this string is never closed");
  token.kind = Token::Kind::kString;
  token.text = rest_.substr(1, end - 1);
  location_ = advance(location_, rest_.substr(0, end + 1));
  rest_.remove_prefix(end + 1);
}

std::size_t Lexer::word_length() const {
  return std::find_if(rest_.begin(), rest_.end(),
                      [](char c) { return !is_letter(c) && !is_digit(c) && c != '_'; }) -
         rest_.begin();
}

}  // namespace glint::pov
