#include "image/output_file.h"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <atomic>
#include <climits>
#include <mutex>
#include <utility>

#include "base/failure.h"
#include "base/text.h"

namespace glint {
namespace {

/// A copy of the temporary name that a signal handler can read.
std::array<char, PATH_MAX> unfinished_name;
std::atomic<bool> has_unfinished_name;

void announce_unfinished(const std::string& name) {
  static std::mutex mutex;
  const std::lock_guard lock(mutex);
  has_unfinished_name = false;
  unfinished_name[name.copy(unfinished_name.data(), unfinished_name.size() - 1)] = '\0';
  has_unfinished_name = true;
}

}  // namespace

std::filesystem::path final_target(std::filesystem::path path) {
  constexpr int kMostLinks = 40;
  std::error_code error;
  // weakly_canonical() leaves a last link alone if its target does not exist yet.
  for (int i = 0; i < kMostLinks && std::filesystem::is_symlink(path, error); ++i) {
    path = path.parent_path() / std::filesystem::read_symlink(path, error);
  }
  const std::filesystem::path resolved =
      std::filesystem::weakly_canonical(std::filesystem::absolute(path, error), error);
  return error ? path : resolved;
}

void remove_unfinished_output() noexcept {
  if (has_unfinished_name) unlink(unfinished_name.data());
}

OutputFile::OutputFile(std::string path) : path_(std::move(path)) {
  struct stat old {};
  const bool exists = stat(path_.c_str(), &old) == 0;
  if (path_ == kStandardOutput || path_ == "/dev/stdout") {
    descriptor_ = dup(STDOUT_FILENO);
  } else if (exists && !S_ISREG(old.st_mode)) {
    descriptor_ = open(path_.c_str(), O_WRONLY | O_CLOEXEC);
  } else if (exists ? access(path_.c_str(), W_OK) == 0 : errno == ENOENT) {
    open_temporary();
    if (exists && descriptor_ >= 0) fchmod(descriptor_, old.st_mode & ACCESSPERMS);
  }
  if (descriptor_ < 0) fail();
}

OutputFile::~OutputFile() {
  if (descriptor_ >= 0) close(descriptor_);
  if (!temporary_.empty()) unlink(temporary_.c_str());
}

void OutputFile::open_temporary() {
  static std::atomic<unsigned> serial;
  const std::filesystem::path target = final_target(path_);
  target_ = target;
  do {
    temporary_ = target.parent_path() / fmt::format(".glint-{}-{}.tmp", getpid(), serial++);
    announce_unfinished(temporary_);
    descriptor_ = open(temporary_.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, DEFFILEMODE);
  } while (descriptor_ < 0 && errno == EEXIST);
}

void OutputFile::reserve(std::size_t bytes) {
  if (temporary_.empty()) return;
  // This also spares ext4 from flushing the file when it is renamed over the old one.
  if (fallocate(descriptor_, FALLOC_FL_KEEP_SIZE, 0, static_cast<off_t>(bytes)) != 0 && errno == ENOSPC) {
    fail();
  }
}

void OutputFile::write(std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t count = ::write(descriptor_, bytes.data(), bytes.size());
    if (count < 0 && errno != EINTR) fail();
    if (count > 0) bytes.remove_prefix(count);
  }
}

void OutputFile::commit() {
  if (close(std::exchange(descriptor_, -1)) != 0) fail();
  if (!temporary_.empty() && rename(temporary_.c_str(), target_.c_str()) != 0) fail();
  temporary_.clear();
}

void OutputFile::fail() const {
  const std::string reason = system_reason();
  throw Failure(fmt::format("cannot write {}: {}",
                            path_ == kStandardOutput ? "standard output" : quote(path_), reason));
}

}  // namespace glint
