/// @file
/// What the parts of the POV-Ray reader share: the tokens with their directives run, and the declared names.
#pragma once

#include <functional>
#include <map>
#include <optional>
#include <utility>
#include <vector>

#include "read/context.h"
#include "read/memory_budget.h"
#include "read/pov/language/builtin/random.h"
#include "read/pov/language/symbols.h"
#include "read/pov/language/tokens.h"
#include "read/pov/language/version.h"
#include "read/solids/fonts.h"

namespace glint::pov {

/// What runs as the parser looks ahead.
class Preprocessor {
 public:
  virtual void run(const Token& directive) = 0;
  /// Its name has been taken.
  virtual void call(const Macro& macro, Location where) = 0;
  /// How many directives and calls await their `#end`.
  [[nodiscard]] virtual std::size_t open_blocks() const = 0;

 protected:
  ~Preprocessor() = default;
};

class Workbench;

/// What earlier statements have settled, and later ones are read by.
struct Settings {
  Texture default_texture;
  CameraSpec default_camera;
  std::optional<int> noise_generator;
  int wave_count = 10;
  bool has_unicode = false;                            ///< Otherwise a text shows only ASCII.
  std::map<std::string, std::shared_ptr<Font>> fonts;  ///< By their paths.
  std::shared_ptr<Workbench> workbench;                ///< Made on first use.
  bool states_gamma = false;
  std::optional<float> gamma;  ///< Nothing where colours are sRGB already.

  /// A black texture with this finish. Thousands of small meshes in a row may ask for the same.
  const Shared<Texture>& plain_texture(const Finish& finish) {
    if (!last_plain_texture || last_plain_texture->finish != finish)
      last_plain_texture = share(Texture{.finish = finish});
    return last_plain_texture;
  }
  Shared<Texture> last_plain_texture;
};

/// Directives and macros may stand between any two tokens, so they run as the parser looks ahead.
/// Whatever reads tokens throws InputError.
class Parser {
 public:
  Parser(const ReadContext& context, std::string_view text, PovRules rules)
      : context_(context), rules_(rules), tokens_(Lexer(text, 0)) {}

  /// Before the first token is read.
  void set_preprocessor(Preprocessor& preprocessor) { preprocessor_ = &preprocessor; }

  [[nodiscard]] const ReadContext& context() const { return context_; }
  [[nodiscard]] PovRules rules() const { return rules_; }
  [[nodiscard]] const Version& version() const { return version_; }
  void set_version(double number) { version_.set(number); }
  Symbols& symbols() { return symbols_; }
  RandomStreams& random() { return random_; }
  Settings& settings() { return settings_; }
  /// The power by which the scene's colours stand for light. Nothing where they are sRGB already.
  [[nodiscard]] std::optional<float> working_gamma() const {
    return settings_.states_gamma || version_.has_legacy_colors() ? settings_.gamma : 1;
  }
  [[nodiscard]] int noise_generator() const {
    return settings_.noise_generator.value_or(version_.of_syntax() < 350 ? 1 : 2);
  }
  TokenStream& tokens() { return tokens_; }

  const Token& peek();
  /// The slot of the name or the array's element that comes next. Null if none does.
  const SlotPointer& peek_slot();
  const Value* peek_value() { return peek_slot() ? &peek_slot()->value : nullptr; }
  Token take();
  /// Takes the keyword or symbol if it comes next.
  bool accept(std::string_view spelling);
  void expect(std::string_view spelling) {
    if (!accept(spelling)) fail_lacking(spelling);
  }

  /// Takes the token that has just been peeked at, with no copy.
  void skip();

  /// These show a directive as a token, and do not run it.
  const Token& peek_raw() { return tokens_.peek(); }
  Token take_raw();

  /// For what may or may not continue a value. A declaration may lack its semicolon, and the directive or the
  /// macro after it must wait until the name has its value. Only those blocks go on that the value has
  /// opened.
  const Token& peek_continuation();

  /// Returns parse(), as the value of a declaration.
  template <typename Parse>
  auto in_declaration(const Parse& parse) {
    const std::optional<std::size_t> outer = std::exchange(declaration_, preprocessor_->open_blocks());
    auto value = parse();
    peek_continuation();
    declaration_ = outer;
    return value;
  }

  /// Counts a loop's turn, a call, or as much other work. `what` names it if the limits are passed.
  void count_turns(Location where, std::string_view what, std::int64_t turns = 1);

  /// Whether POV-Ray knows the next word, and Glint does not; or it names a thing of a kind that Glint lacks.
  bool is_unsupported_next();
  /// Skips from the next word to the end of the block that it is in, and leaves the '}'.
  Shared<Unsupported> skip_unsupported_rest(std::string_view feature = {});
  [[nodiscard]] std::int64_t skips() const { return skips_; }
  /// Skips the next word and the block after it.
  Shared<Unsupported> skip_unsupported_block();

  /// Runs `parse`, which takes a whole block, or the rest of one that has been `opened`. A mistake in that is
  /// returned, and the rest of it skipped, since scenes have always been free to declare such things and not
  /// use them.
  Shared<Unsupported> defer_fault(const std::function<void()>& parse, int opened = 0);

  /// See usable().
  void count_infinity() { ++infinities_used_; }
  [[nodiscard]] std::int64_t infinities_used() const { return infinities_used_; }

  /// After an error, skips to the end of the outermost block, so that later errors can be found.
  /// Returns false if it would not be safe to go on.
  bool skip_to_next_statement();

  /// Refuses the next token: by name, if it is a feature of POV-Ray's that we lack.
  [[noreturn]] void fail_expecting(std::string_view expected);

  /// Once for each place, however often a loop passes it.
  void warn(Location where, std::string_view text);

  /// Takes a declared name of this type, if one comes next.
  template <typename T>
  std::optional<T> accept_declared() {
    const T* const value = as<T>(peek_value());
    if (value == nullptr) return std::nullopt;
    std::optional<T> copy = *value;
    skip();
    return copy;
  }

  /// The same, in place of what `value` holds.
  template <typename T>
  bool accept_declared(T& value) {
    const T* const declared = as<T>(peek_value());
    if (declared == nullptr) return false;
    value = *declared;
    skip();
    return true;
  }

  /// The same, with no copy. Null if none does.
  template <typename T>
  Shared<T> accept_shared() {
    const auto* const declared = std::get_if<Shared<T>>(peek_value());
    Shared<T> value = declared != nullptr ? *declared : nullptr;
    if (value) skip();
    return value;
  }

  /// One level of brackets, for as long as it lives.
  class Nesting {
   public:
    Nesting(Parser& parser, Location where);
    Nesting(const Nesting&) = delete;
    Nesting& operator=(const Nesting&) = delete;
    ~Nesting() {
      --parser_.nesting_;
      parser_.declaration_ = declaration_;
    }

   private:
    Parser& parser_;
    std::optional<std::size_t> declaration_;  ///< Within brackets, nothing waits for it.
  };

  /// Takes a '{', and counts as a level.
  [[nodiscard]] Nesting open_block();

 private:
  /// Runs directives and macros until a token of the scene comes next, and looks up its name.
  void resolve_next();
  const Token& peek_in_declaration();
  [[noreturn]] void fail_lacking(std::string_view spelling);
  void run_next_directive();
  void resolve_next_word();
  void skip_to_closing_brace();

  const ReadContext& context_;
  PovRules rules_;
  Preprocessor* preprocessor_ = nullptr;
  TokenStream tokens_;
  Symbols symbols_;
  Version version_;
  RandomStreams random_;
  std::vector<Location> warned_;
  std::int64_t infinities_used_ = 0;
  Settings settings_;
  MemoryBudget budget_;
  std::int64_t turns_ = 0;
  std::int64_t skips_ = 0;                  ///< By skip_unsupported_rest().
  std::optional<std::size_t> declaration_;  ///< The open blocks at its start.
  SlotPointer slot_;                        ///< Of the next token, once that is resolved.
  bool is_resolved_ = false;
  int nesting_ = 0;
  int open_directives_ = 0;  ///< Left above zero by an error inside one.
  std::int64_t open_braces_ = 0;
};

/// Throws InputError for an unsupported feature that has reached the picture through the statement at `use`.
[[noreturn]] void refuse(const Unsupported& unsupported, Location use);

// Each token is asked many questions, so the usual answer takes no call.
[[gnu::always_inline]] inline const Token& Parser::peek() {
  if (!is_resolved_) resolve_next();
  return tokens_.peeked();
}

inline const SlotPointer& Parser::peek_slot() {
  peek();
  return slot_;
}

inline const Token& Parser::peek_continuation() {
  return declaration_ && !is_resolved_ ? peek_in_declaration() : peek();
}

inline Token Parser::take() {
  const Token token = peek();
  skip();
  return token;
}

inline Token Parser::take_raw() {
  const Token token = peek_raw();
  skip();
  return token;
}

inline void Parser::skip() {
  const Token& next = tokens_.peeked();
  if (next.kind == Token::Kind::kSymbol)
    open_braces_ += (next.text[0] == '{' ? 1 : 0) - (next.text[0] == '}' ? 1 : 0);
  is_resolved_ = false;
  tokens_.drop_peeked();
}

[[gnu::always_inline]] inline bool Parser::accept(std::string_view spelling) {
  if (!peek().is(spelling)) return false;
  skip();
  return true;
}

}  // namespace glint::pov
