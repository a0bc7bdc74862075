/// @file
/// Reads POV-Ray's switches and INI files into one list of keys and values.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace glint::povray {

struct Setting {
  std::string key, value;
  std::string place;    ///< `file:line: ` if it is from a file.
  std::string written;  ///< As the user wrote it.

  /// For a message: its place, and what was written.
  [[nodiscard]] std::string subject() const;
};

/// Checks no key and no value. All throw Failure.
class SettingsReader {
 public:
  /// Reads the first that exists of $POVINI, ./povray.ini, the user's and the system's. Returns whether any
  /// does.
  bool read_defaults();

  /// One argument may hold several switches, keys, scenes and INI files.
  void read_argument(std::string_view argument) { read_words(argument, {}); }

  /// Reads the lines above the first section, and those of the one that is named.
  void read_ini(std::string_view bytes, const std::string& name, std::string_view section);

  [[nodiscard]] const std::vector<Setting>& settings() const { return settings_; }

 private:
  void read_line(std::string_view line, const std::string& place);
  void read_words(std::string_view text, const std::string& place);
  void read_word(std::string_view word, const std::string& place);
  void add(Setting setting);
  void include(std::string_view name, const Setting& from);
  void read_file(const std::string& path, std::string_view section, const std::string& place);

  std::vector<Setting> settings_;
  std::vector<std::string> libraries_;
  int depth_ = 0, files_read_ = 0;
};

/// An INI file that gives the same settings.
std::string ini_text(std::span<const Setting> settings);

}  // namespace glint::povray
