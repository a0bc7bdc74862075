/// @file
/// Writing a file so that an error or an interrupt leaves its old content whole.
#pragma once

#include <sys/stat.h>

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>

namespace glint {

/// Writes a draft, which commit() renames over the file. Where that would lose the file's other names or its
/// owner, or the folder allows no draft, commit() copies the draft into the file instead: a kill or a disk
/// error during that copy leaves a mix of both.
///
/// Nothing is forced to the disk, so after a power cut a file that was just written may be empty or partial.
///
/// Descriptors, devices and pipes are written directly, and symbolic links are followed. Throws Failure, also
/// for a file that holds a scene, an include or a mesh.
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
  void open_draft_beside_target();
  void open_draft_to_replace(const struct stat& old);
  void discard_draft();
  void copy_draft_into_target();
  [[noreturn]] void fail() const;

  std::string path_;
  std::string target_;      ///< Empty when writing directly.
  std::string draft_name_;  ///< Empty when there is no draft on the disk.
  int descriptor_ = -1;
};

/// The process's own descriptor that `path` stands for, such as 2 for /dev/stderr, or 1 for "-".
std::optional<int> descriptor_named(const std::string& path);

/// The file that writing to `path` would change, after all symbolic links. It need not exist.
std::filesystem::path final_target(std::filesystem::path path);

/// Waits for a copy that is under way, and removes the latest OutputFile's draft. Safe in a signal handler.
void remove_unfinished_output() noexcept;

}  // namespace glint
