/// @file
/// `#include`, and where its files are sought.
#pragma once

#include <map>

#include "read/pov/language/parser.h"

namespace glint::pov {

/// Beside the scene, then in the folders of -L and of POVINC, then where POV-Ray's packages put their own
/// files. For a call of `povray`, the current folder and the libraries come first, as in POV-Ray.
std::optional<std::string> find_include(const ReadContext& context, const std::string& name, Location where);

/// The same for an image, whose name may lack the extension of its `type`. Throws InputError.
std::string find_image(const ReadContext& context, const std::string& name, const std::string& type,
                       Location where);

/// A literal is taken as it is written, with its backslashes.
std::string parse_file_name(Parser& parser);

class Includes {
 public:
  explicit Includes(Parser& parser) : parser_(parser) {}

  void run(const Token& directive);

  /// The name stands at `where`.
  void open(const std::string& name, Location where, Location directive);

 private:
  void include_named_colors();

  Parser& parser_;
  int count_ = 0;
  std::map<std::string, BulkArray<char>> texts_;  ///< Tokens point into them.
};

}  // namespace glint::pov
