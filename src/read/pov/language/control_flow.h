/// @file
/// The directives that await an `#end`: branches, loops and macros.
#pragma once

#include "read/pov/language/parser.h"

namespace glint::pov {

class ControlFlow {
 public:
  explicit ControlFlow(Parser& parser) : parser_(parser) {}

  /// Returns false if the directive is none of these.
  bool run(const Token& directive);
  void call(const Macro& macro, Location where);
  [[nodiscard]] std::size_t open_blocks() const { return blocks_.size(); }

  /// Adds a note for each call that is under way.
  void name_callers(InputError& error) const;

  /// Throws InputError if a block is still open.
  void finish() const;

 private:
  struct Branch {};
  struct Switch {};
  struct Call {};

  struct While {
    TokenStream::Position condition;
    std::uint64_t changes;  ///< As Symbols counted them when the turn began.
  };

  struct For {
    TokenStream::Position body;
    SlotPointer counter;
    double last, step;

    [[nodiscard]] bool goes_on() const;
  };

  struct Block {
    Token opener;        ///< For a call: the macro's name, at the place of the call.
    std::size_t source;  ///< TokenStream::depth() within it.
    std::variant<Branch, Switch, Call, While, For> kind;
  };

  void open(const Token& opener, decltype(Block::kind) kind);
  bool parse_condition(const Token& directive);
  bool parse_case(const Token& directive, double value);
  SlotPointer parse_argument();

  void begin_if(const Token& directive);
  void begin_switch(const Token& directive);
  void begin_while(const Token& directive);
  void begin_for(const Token& directive);
  void define_macro(const Token& directive);
  void meet_branch(const Token& directive);
  void break_out(const Token& directive);
  void end_block(const Token& directive);
  void repeat(const Token& opener, While loop);
  void repeat(const Token& opener, const For& loop);

  Token skip_branch(const Token& opener);
  void skip_block(const Token& opener);

  Parser& parser_;
  std::vector<Block> blocks_;
};

/// Takes a name that is about to be declared.
Token take_new_name(Parser& parser);

}  // namespace glint::pov
