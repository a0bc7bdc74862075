/// @file
/// Writing a file so that its old content survives any failure.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>

namespace glint {

/// Writes under a temporary name, which commit() renames. Standard output, devices and pipes are written
/// directly, and symbolic links are followed. Throws Failure.
class OutputFile {
 public:
  static constexpr const char* kStandardOutput = "-";

  explicit OutputFile(std::string path);
  OutputFile(const OutputFile&) = delete;
  OutputFile& operator=(const OutputFile&) = delete;
  ~OutputFile();

  /// Claims the disk space at once, if the final size is known.
  void reserve(std::size_t bytes);
  void write(std::string_view bytes);
  void commit();

 private:
  void open_temporary();
  [[noreturn]] void fail() const;

  std::string path_;
  std::string target_;
  std::string temporary_;  ///< Empty when there is none to rename or remove.
  int descriptor_ = -1;
};

/// The file that writing to `path` would change, after all symbolic links. It need not exist.
std::filesystem::path final_target(std::filesystem::path path);

/// Removes the temporary file of the OutputFile that was opened last. Safe in a signal handler.
void remove_unfinished_output() noexcept;

}  // namespace glint
