/// @file
/// Parses a command line from a table of options, which also gives the help text.
#pragma once

#include <functional>
#include <span>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include "scene/vec3.h"

namespace glint {

/// Wrong usage, which ends the program with status 2.
class UsageError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// Ends the program with status 0, after its text is printed: the help, or the version.
struct EarlyAnswer {
  std::string text;
};

/// An option's value. The conversions throw UsageError.
struct Argument {
  std::string_view option;
  std::string_view text;
  bool is_given = true;

  [[nodiscard]] std::string path() const;
  [[nodiscard]] double number(double least, double most) const;
  [[nodiscard]] int whole(int least, int most) const;
  /// `count` whole numbers with commas between them.
  [[nodiscard]] std::vector<int> wholes(std::size_t count, int most) const;
  /// Three coordinates, likewise.
  [[nodiscard]] Vec3d point() const;
  /// Of a view, in degrees.
  [[nodiscard]] double angle() const;

  /// The index of the text among `names`.
  [[nodiscard]] std::size_t choice(std::span<const std::string_view> names) const;

 private:
  [[nodiscard]] std::vector<Argument> parts(std::size_t count) const;
};

struct Option {
  const char* name;  ///< With its dashes: "-x" or "--crop".
  std::string_view
      value;  ///< What the help calls it. Empty if there is none, and `[=T]` if it may be left out.
  std::string_view help;
  std::function<void(const Argument&)> apply;
  const char* long_name = nullptr;       ///< For an option whose name is short.
  std::string_view section = "Options";  ///< Its heading in the help.

  [[nodiscard]] bool may_lack_value() const { return value.starts_with('['); }
};

/// Puts them after the last of `all` that has this heading, or else at the end.
void add_options(std::vector<Option>& all, std::string_view section, const std::vector<Option>& options);

/// Applies the options, and returns the other arguments. Adds --help and --version, and takes -h with no
/// number after it for --help. Throws UsageError or EarlyAnswer.
std::vector<std::string> parse_arguments(std::span<char*> arguments, std::string_view synopsis,
                                         std::span<const Option> options);

}  // namespace glint
