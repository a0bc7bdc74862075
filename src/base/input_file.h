/// @file
/// Reading bytes from files and pipes.
#pragma once

#include <sys/stat.h>

#include <cstddef>
#include <optional>
#include <span>
#include <string>

#include "base/bulk_array.h"

namespace glint {

/// Bytes that arrive in pieces.
class ByteSource {
 public:
  virtual ~ByteSource() = default;

  /// Fills the start of `buffer` and says how much. 0 means the end.
  virtual std::size_t read(std::span<char> buffer) = 0;
};

/// All that is left. `expected_size` may be 0.
BulkArray<char> read_rest(ByteSource& source, std::size_t expected_size);

/// An open file, or standard input. Throws Failure with the system's reason alone.
class InputFile final : public ByteSource {
 public:
  static constexpr const char* kStandardInput = "-";

  explicit InputFile(const std::string& path);
  InputFile(const InputFile&) = delete;
  InputFile& operator=(const InputFile&) = delete;
  ~InputFile() override;

  std::size_t read(std::span<char> buffer) override;
  BulkArray<char> read_all() { return read_rest(*this, size_.value_or(0)); }

  /// Known for regular files only.
  [[nodiscard]] std::optional<std::size_t> size() const { return size_; }

 private:
  int descriptor_;
  std::optional<std::size_t> size_;
};

/// Nothing unless `path`, which may be InputFile::kStandardInput, is a regular file.
std::optional<struct stat> regular_file_status(const std::string& path);

}  // namespace glint
