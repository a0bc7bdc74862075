#include "base/input_file.h"

#include <fcntl.h>
#include <unistd.h>

#include "base/failure.h"

namespace glint {

InputFile::InputFile(const std::string& path)
    : descriptor_(path == kStandardInput ? dup(STDIN_FILENO) : open(path.c_str(), O_RDONLY | O_CLOEXEC)) {
  if (descriptor_ < 0) throw Failure(system_reason());
  struct stat status {};
  if (fstat(descriptor_, &status) == 0 && S_ISREG(status.st_mode)) size_ = status.st_size;
}

InputFile::~InputFile() { close(descriptor_); }

std::size_t InputFile::read(std::span<char> buffer) {
  for (;;) {
    const ssize_t count = ::read(descriptor_, buffer.data(), buffer.size());
    if (count >= 0) return static_cast<std::size_t>(count);
    if (errno != EINTR) throw Failure(system_reason());
  }
}

BulkArray<char> read_rest(ByteSource& source, std::size_t expected_size) {
  constexpr std::size_t kFirstGuess = 1 << 16;
  // The spare byte lets the read that finds the end go by without growing the array.
  BulkArray<char> bytes((expected_size > 0 ? expected_size : kFirstGuess) + 1);
  std::size_t filled = 0;
  while (const std::size_t count = source.read(std::span(bytes).subspan(filled))) {
    filled += count;
    if (filled == bytes.size()) bytes.resize(2 * filled);
  }
  bytes.resize(filled);
  return bytes;
}

std::optional<struct stat> regular_file_status(const std::string& path) {
  struct stat status {};
  const int result =
      path == InputFile::kStandardInput ? fstat(STDIN_FILENO, &status) : stat(path.c_str(), &status);
  return result == 0 && S_ISREG(status.st_mode) ? std::optional(status) : std::nullopt;
}

}  // namespace glint
