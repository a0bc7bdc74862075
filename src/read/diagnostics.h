/// @file
/// Messages about a scene, in the form `file:line:column: what is wrong`.
#pragma once

#include <fmt/format.h>

#include <optional>
#include <set>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include "base/failure.h"
#include "scene/location.h"

namespace glint {

/// A fault at a place in the user's files.
class InputError : public std::runtime_error {
 public:
  InputError(Location where, const std::string& what) : std::runtime_error(what), location(where) {}

  /// Another place that helps to find the fault.
  struct Note {
    Location location;
    std::string text;
  };

  Location location;
  std::vector<Note> notes;
  bool is_unsupported = false;  ///< The input may be sound, and need more than Glint has.
};

template <typename... Arguments>
[[noreturn]] void fail(Location where, fmt::format_string<Arguments...> format, Arguments&&... arguments) {
  throw InputError(where, fmt::format(format, std::forward<Arguments>(arguments)...));
}

/// The same for input that needs a feature that Glint lacks, or is past one of its limits.
template <typename... Arguments>
[[noreturn]] void fail_unsupported(Location where, fmt::format_string<Arguments...> format,
                                   Arguments&&... arguments) {
  InputError error(where, fmt::format(format, std::forward<Arguments>(arguments)...));
  error.is_unsupported = true;
  throw InputError(error);
}

/// Runs `step`, and gives a Failure that it throws a place.
template <typename Step>
auto located(Location where, const Step& step) {
  try {
    return step();
  } catch (const Failure& failure) {
    throw InputError(where, failure.what());
  }
}

/// The place that is reached after `text`.
Location advance(Location start, std::string_view text);

/// The path that standard input goes by.
constexpr const char* kStandardInputName = "<stdin>";

enum class Format { kMetuXml, kMetuJson, kUppsala, kPovRay, kMesh };

struct SourceFile {
  std::string path;
  std::optional<Location> included_from;
  bool is_text = true;
  std::optional<std::string> copy;   ///< The start of a file that cannot be opened again to quote it.
  Format format = Format::kMetuXml;  ///< For the scene's own file, once a reader has taken it.
};

/// Collects the messages about one scene. They are safe to print: the user's text is escaped.
class Diagnostics {
 public:
  /// Thrown to end the reading once enough errors are recorded.
  struct GiveUp {};

  explicit Diagnostics(int most_errors = 1) : most_errors_(most_errors) {}

  /// Returns the index for Location::file.
  std::uint32_t add_file(SourceFile file);
  [[nodiscard]] SourceFile& file(std::uint32_t index) { return files_[index]; }
  [[nodiscard]] std::vector<std::string> paths() const;

  /// Where files were sought in vain. One that appears there would change the scene.
  [[nodiscard]] const std::set<std::string>& missing_paths() const { return missing_paths_; }
  void add_missing_path(std::string path) { missing_paths_.insert(std::move(path)); }

  void note(Location where, std::string_view text);
  void warn(Location where, std::string_view text);
  /// For what must not be lost among the many warnings that a scene may earn.
  void warn_past_limit(Location where, std::string_view text) { add_line(where, "warning: ", text); }
  /// Warns that the picture will lack a feature.
  void warn_of_omission(Location where, std::string_view feature);

  /// The first thing that the scene needs and Glint lacks, with its place. Empty if there is none.
  [[nodiscard]] const std::string& unsupported() const { return unsupported_; }

  /// What a scene prints for a call of `povray`, as it is. It is not safe for a terminal.
  [[nodiscard]] const std::string& debug_text() const { return debug_text_; }
  void add_debug_text(std::string_view text) { debug_text_ += text; }

  /// False once further warnings would not be shown, and are not worth wording.
  [[nodiscard]] bool takes_warnings() const;
  void record(const InputError& error);

  /// Runs one step of reading. If it throws InputError, records that and returns false, or gives up.
  template <typename Step>
  bool attempt(const Step& step) {
    try {
      step();
      return true;
    } catch (const InputError& error) {
      record(error);
      if (errors_ >= most_errors_) throw GiveUp{};
      return false;
    }
  }

  [[nodiscard]] bool failed() const { return errors_ > 0; }

  /// Whole lines.
  [[nodiscard]] const std::string& text() const { return text_; }

 private:
  [[nodiscard]] std::string placed(Location where, std::string_view kind, std::string_view text) const;
  void add_line(Location where, std::string_view kind, std::string_view text);

  int most_errors_;
  int errors_ = 0;
  int warnings_ = 0;
  std::vector<SourceFile> files_;
  std::set<std::string> missing_paths_;
  std::string text_, unsupported_, debug_text_;
};

}  // namespace glint
