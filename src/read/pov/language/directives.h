/// @file
/// `#declare` and the other directives. None of them writes a file or runs a command.
#pragma once

#include "read/pov/language/control_flow.h"
#include "read/pov/language/includes.h"

namespace glint::pov {

class Directives final : public Preprocessor {
 public:
  explicit Directives(Parser& parser) : parser_(parser), flow_(parser), includes_(parser) {}

  /// Reads the directive's arguments, and acts on it.
  void run(const Token& directive) override;
  void call(const Macro& macro, Location where) override { flow_.call(macro, where); }
  [[nodiscard]] std::size_t open_blocks() const override { return flow_.open_blocks(); }

  /// Before the first token is read.
  void include_header(const std::string& name) { includes_.open(name, {}, {}); }

  [[nodiscard]] const ControlFlow& flow() const { return flow_; }

 private:
  void declare(const Token& directive);
  void skip_deprecation();
  void undefine();
  void set_version(const Token& directive);
  void say(const Token& directive);

  Parser& parser_;
  ControlFlow flow_;
  Includes includes_;
  int lines_said_ = 0;  ///< By #debug.
};

}  // namespace glint::pov
