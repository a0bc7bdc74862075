#include "image/output_file.h"

#include <fcntl.h>
#include <fmt/format.h>
#include <poll.h>
#include <sys/mman.h>
#include <sys/sendfile.h>
#include <unistd.h>

#include <array>
#include <atomic>
#include <charconv>
#include <climits>
#include <csignal>
#include <mutex>
#include <utility>

#include "base/failure.h"
#include "base/source_file.h"
#include "base/text.h"

namespace glint {
namespace {

constexpr int kMostLinks = 40;

/// A copy of the draft's name that a signal handler can read.
std::array<char, PATH_MAX> unfinished_name;
std::atomic<bool> has_unfinished_name;

void announce_unfinished(const std::string& name) {
  static std::mutex mutex;
  const std::lock_guard lock(mutex);
  has_unfinished_name = false;
  unfinished_name[name.copy(unfinished_name.data(), unfinished_name.size() - 1)] = '\0';
  has_unfinished_name = true;
}

std::atomic<int> copies_under_way;

/// While it lives, no signal that can be caught ends the process.
class Uninterrupted {
 public:
  Uninterrupted() {
    sigset_t all;
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, &saved_);
    ++copies_under_way;
  }
  Uninterrupted(const Uninterrupted&) = delete;
  Uninterrupted& operator=(const Uninterrupted&) = delete;
  ~Uninterrupted() {
    --copies_under_way;
    pthread_sigmask(SIG_SETMASK, &saved_, nullptr);
  }

 private:
  sigset_t saved_{};
};

/// Claims the space first, so that a full disk changes nothing.
bool copy_content(int from, int to) {
  const off_t size = lseek(from, 0, SEEK_END);
  if (fallocate(to, FALLOC_FL_KEEP_SIZE, 0, size) != 0 && (errno == ENOSPC || errno == EDQUOT)) return false;
  const Uninterrupted uninterrupted;
  for (off_t done = 0; done < size;) {
    if (sendfile(to, from, &done, size - done) <= 0) return false;
  }
  return ftruncate(to, size) == 0;
}

}  // namespace

std::optional<int> descriptor_named(const std::string& path) {
  if (path == OutputFile::kStandardOutput) return STDOUT_FILENO;
  std::error_code error;
  std::filesystem::path link = path;
  for (int i = 0; i < kMostLinks && std::filesystem::is_symlink(link, error); ++i) {
    const std::string name = link.filename();
    int descriptor = 0;
    if (std::from_chars(name.data(), name.data() + name.size(), descriptor).ec == std::errc() &&
        std::filesystem::equivalent(link.parent_path(), "/proc/self/fd", error)) {
      return descriptor;
    }
    link = link.parent_path() / std::filesystem::read_symlink(link, error);
  }
  return std::nullopt;
}

std::filesystem::path final_target(std::filesystem::path path) {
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
  while (copies_under_way > 0) poll(nullptr, 0, 1);
  if (has_unfinished_name) unlink(unfinished_name.data());
}

OutputFile::OutputFile(std::string path) : path_(std::move(path)) {
  struct stat old {};
  const bool exists = stat(path_.c_str(), &old) == 0;
  const bool is_new = !exists && errno == ENOENT;
  if (const std::optional<int> descriptor = descriptor_named(path_)) {
    descriptor_ = dup(*descriptor);
  } else if (exists && !S_ISREG(old.st_mode)) {
    descriptor_ = open(path_.c_str(), O_WRONLY | O_CLOEXEC);
  } else if (is_new) {
    open_draft_beside_target();
  } else if (access(path_.c_str(), W_OK) == 0) {
    refuse_to_replace_source(path_);
    open_draft_to_replace(old);
  }
  if (descriptor_ < 0) fail();
}

OutputFile::~OutputFile() { discard_draft(); }

void OutputFile::open_draft_beside_target() {
  static std::atomic<unsigned> serial;
  const std::filesystem::path target = final_target(path_);
  target_ = target;
  do {
    draft_name_ = target.parent_path() / fmt::format(".glint-{}-{}.tmp", getpid(), serial++);
    announce_unfinished(draft_name_);
    descriptor_ = open(draft_name_.c_str(), O_RDWR | O_CREAT | O_EXCL | O_CLOEXEC, DEFFILEMODE);
  } while (descriptor_ < 0 && errno == EEXIST);
}

void OutputFile::open_draft_to_replace(const struct stat& old) {
  open_draft_beside_target();
  if (descriptor_ >= 0 && old.st_nlink == 1 && fchown(descriptor_, old.st_uid, old.st_gid) == 0 &&
      fchmod(descriptor_, old.st_mode & ACCESSPERMS) == 0) {
    return;
  }
  discard_draft();
  descriptor_ = memfd_create("draft", MFD_CLOEXEC);
}

void OutputFile::discard_draft() {
  if (descriptor_ >= 0) close(std::exchange(descriptor_, -1));
  if (!draft_name_.empty()) unlink(std::exchange(draft_name_, {}).c_str());
}

void OutputFile::reserve(std::size_t bytes) {
  if (draft_name_.empty()) return;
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
  // A network file system reports a failed write only when a descriptor is closed.
  if (close(dup(descriptor_)) != 0) fail();
  if (!draft_name_.empty() && rename(draft_name_.c_str(), target_.c_str()) == 0) {
    draft_name_.clear();
  } else if (!target_.empty()) {
    copy_draft_into_target();
  }
  discard_draft();
}

void OutputFile::copy_draft_into_target() {
  const int target = open(target_.c_str(), O_WRONLY | O_CLOEXEC);
  if (target < 0) fail();
  const bool copied = copy_content(descriptor_, target);
  if (close(target) != 0 || !copied) fail();
}

void OutputFile::fail() const {
  const std::string reason = system_reason();
  throw Failure(fmt::format("cannot write {}: {}",
                            path_ == kStandardOutput ? "standard output" : quote(path_), reason));
}

}  // namespace glint
