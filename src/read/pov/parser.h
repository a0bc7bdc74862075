/// @file
/// The state that the parts of the POV-Ray reader share, and their view of the tokens.
#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "read/context.h"
#include "read/pov/lexer.h"
#include "read/pov/symbols.h"
#include "read/pov/version.h"

namespace glint::pov {

/// Directives may stand between any two tokens, so they run as the parser looks ahead.
/// Whatever reads tokens throws InputError.
class Parser {
 public:
  Parser(const ReadContext& read_context, std::string_view text, PovRules scene_rules)
      : context(read_context), rules(scene_rules), files_{Lexer(text, 0)} {}

  const Token& peek();
  Token take();
  /// Takes the keyword or symbol if it comes next.
  bool accept(std::string_view spelling);
  void expect(std::string_view spelling);

  /// These show a directive as a token, and do not run it.
  const Token& peek_raw() {
    if (!has_next_) look_ahead();
    return next_;
  }
  Token take_raw();

  /// For what may or may not continue a value. A declaration may lack its semicolon, and the directive after
  /// it must wait until the name has its value.
  const Token& peek_continuation() { return open_declarations > 0 ? peek_raw() : peek(); }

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
    const T* const value = peek().kind == Token::Kind::kWord ? symbols.find_as<T>(peek().text) : nullptr;
    if (value == nullptr) return std::nullopt;
    take();
    return *value;
  }

  /// These need that nothing has been peeked at.
  void enter_file(std::string_view text, std::uint32_t file);
  [[nodiscard]] Lexer& lexer() { return files_.back(); }
  [[nodiscard]] std::size_t file_depth() const { return files_.size(); }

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

  const ReadContext& context;
  const PovRules rules;
  Symbols symbols;
  std::function<void(const Token&)> run_directive;

  Version version;
  std::int64_t infinities_used = 0;
  int open_declarations = 0;
  std::vector<std::uint32_t> random_streams;

  /// While rehearsing, objects are counted and then dropped. See pov::read().
  bool may_rehearse = true;
  bool has_looped = false;
  std::int64_t objects_parsed = 0;
  [[nodiscard]] bool is_rehearsing() const;

 private:
  void look_ahead();

  std::vector<Lexer> files_;
  std::vector<Location> warned_;
  Token next_;
  bool has_next_ = false;
  int nesting_ = 0;
  int open_directives_ = 0;  ///< Left above zero by an error inside one.
  std::int64_t open_braces_ = 0;
};

inline const Token& Parser::peek() {
  while (peek_raw().kind == Token::Kind::kDirective) {
    ++open_directives_;
    run_directive(take_raw());
    --open_directives_;
  }
  return next_;
}

inline Token Parser::take() {
  peek();
  return take_raw();
}

inline Token Parser::take_raw() {
  peek_raw();
  has_next_ = false;
  if (next_.is("{")) ++open_braces_;
  if (next_.is("}")) --open_braces_;
  return next_;
}

inline bool Parser::accept(std::string_view spelling) {
  if (!peek().is(spelling)) return false;
  take_raw();
  return true;
}

}  // namespace glint::pov
