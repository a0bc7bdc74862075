/// @file
/// `#declare`, `#if`, `#while`, `#include` and their kin. None of them writes a file or runs a command.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "read/memory_budget.h"
#include "read/pov/parser.h"

namespace glint::pov {

class Directives {
 public:
  explicit Directives(Parser& parser) : parser_(parser) {}

  /// Reads the directive's arguments, and acts on it.
  void run(const Token& directive);

  /// Throws InputError if an #if or a #while is still open.
  void finish() const;

 private:
  struct Loop {
    TokenStream::Position condition;
    std::uint64_t tested_at;  ///< By the clock of Symbols.
  };

  struct Block {
    Token opener;
    std::optional<Loop> loop;
  };

  void declare(const Token& directive);
  Token take_name();
  void undefine();
  void set_version(const Token& directive);
  void include_named_colors();
  void include(const Token& directive);

  bool parse_condition(const Token& directive);
  void open(Block block);
  void begin_if(const Token& directive);
  void begin_while(const Token& directive);
  void leave_branch(const Token& directive);
  void end_block(const Token& directive);
  Token skip_branch(const Token& opener);
  void count_turn(const Token& opener);
  void skip_block(const Token& opener);

  Parser& parser_;
  std::vector<Block> blocks_;
  MemoryBudget budget_;
  int turns_ = 0;
  int includes_ = 0;
  std::map<std::string, BulkArray<char>> texts_;  ///< Tokens point into them.
};

}  // namespace glint::pov
