/// @file
/// What the parts of the POV-Ray reader share: the tokens with their directives run, and the declared names.
#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "read/context.h"
#include "read/pov/random.h"
#include "read/pov/symbols.h"
#include "read/pov/tokens.h"
#include "read/pov/version.h"

namespace glint::pov {

/// Directives may stand between any two tokens, so they run as the parser looks ahead.
/// Whatever reads tokens throws InputError.
class Parser {
 public:
  Parser(const ReadContext& context, std::string_view text, PovRules rules,
         std::function<void(const Token&)> run_directive)
      : context_(context), rules_(rules), run_directive_(std::move(run_directive)), tokens_(Lexer(text, 0)) {}

  [[nodiscard]] const ReadContext& context() const { return context_; }
  [[nodiscard]] PovRules rules() const { return rules_; }
  [[nodiscard]] const Version& version() const { return version_; }
  void set_version(double number) { version_.set(number); }
  Symbols& symbols() { return symbols_; }
  RandomStreams& random() { return random_; }
  TokenStream& tokens() { return tokens_; }

  const Token& peek();
  Token take();
  /// Takes the keyword or symbol if it comes next.
  bool accept(std::string_view spelling);
  void expect(std::string_view spelling);

  /// These show a directive as a token, and do not run it.
  const Token& peek_raw() { return tokens_.peek(); }
  Token take_raw();

  /// For what may or may not continue a value. A declaration may lack its semicolon, and the directive after
  /// it must wait until the name has its value.
  const Token& peek_continuation() { return open_declarations_ > 0 ? peek_raw() : peek(); }

  /// Returns parse(), as the value of a declaration.
  template <typename Parse>
  auto in_declaration(const Parse& parse) {
    ++open_declarations_;
    auto value = parse();
    --open_declarations_;
    return value;
  }

  /// See usable().
  void count_infinity() { ++infinities_used_; }
  [[nodiscard]] std::int64_t infinities_used() const { return infinities_used_; }

  /// After an error, skips to the end of the outermost block, so that later errors can be found.
  /// Returns false if it would not be safe to go on.
  bool skip_to_next_statement();

  /// Refuses the next token: by name, if it is a feature of POV-Ray's that we lack.
  [[noreturn]] void fail_expecting(std::string_view expected);

  /// Refuses what the next token starts, as `POV-Ray's <feature> is not supported`.
  [[noreturn]] void fail_unsupported(std::string_view feature);

  /// Once for each place, however often a loop passes it.
  void warn(Location where, std::string_view text);

  /// Takes a declared name of this type, if one comes next.
  template <typename T>
  std::optional<T> accept_declared() {
    const T* const value = peek().kind == Token::Kind::kWord ? symbols_.find_as<T>(peek().text) : nullptr;
    if (value == nullptr) return std::nullopt;
    take();
    return *value;
  }

  /// One level of brackets, for as long as it lives.
  class Nesting {
   public:
    Nesting(Parser& parser, Location where);
    Nesting(const Nesting&) = delete;
    Nesting& operator=(const Nesting&) = delete;
    ~Nesting() { --parser_.nesting_; }

   private:
    Parser& parser_;
  };

  /// Takes a '{', and counts as a level.
  [[nodiscard]] Nesting open_block();

 private:
  const ReadContext& context_;
  PovRules rules_;
  std::function<void(const Token&)> run_directive_;
  TokenStream tokens_;
  Symbols symbols_;
  Version version_;
  RandomStreams random_;
  std::vector<Location> warned_;
  std::int64_t infinities_used_ = 0;
  int open_declarations_ = 0;
  int nesting_ = 0;
  int open_directives_ = 0;  ///< Left above zero by an error inside one.
  std::int64_t open_braces_ = 0;
};

inline const Token& Parser::peek() {
  while (peek_raw().kind == Token::Kind::kDirective) {
    ++open_directives_;
    run_directive_(take_raw());
    --open_directives_;
  }
  return peek_raw();
}

inline Token Parser::take() {
  peek();
  return take_raw();
}

inline Token Parser::take_raw() {
  const Token& next = peek_raw();
  if (next.is("{")) ++open_braces_;
  if (next.is("}")) --open_braces_;
  return tokens_.take();
}

inline bool Parser::accept(std::string_view spelling) {
  if (!peek().is(spelling)) return false;
  take_raw();
  return true;
}

}  // namespace glint::pov
