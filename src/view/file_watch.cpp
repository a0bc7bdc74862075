#include "view/file_watch.h"

#include <sys/stat.h>
#include <utility>

namespace glint::view {

/// Editors that save by renaming change the inode, and may keep the time.
FileWatch::Stamp FileWatch::stamp_of(const std::string& path) {
  struct stat status {};
  if (stat(path.c_str(), &status) != 0) return {};
  return {static_cast<std::int64_t>(status.st_ino), status.st_size, status.st_ctim.tv_sec,
          status.st_ctim.tv_nsec};
}

bool FileWatch::poll() {
  bool has_changed = false;
  for (auto& [path, stamp] : stamps_) {
    const Stamp now = stamp_of(path);
    has_changed = std::exchange(stamp, now) != now || has_changed;
  }
  return has_changed;
}

void FileWatch::watch(const std::vector<std::string>& paths) {
  std::map<std::string, Stamp> stamps;
  for (const std::string& path : paths)
    stamps[path] = stamps_.contains(path) ? stamps_[path] : stamp_of(path);
  stamps_ = std::move(stamps);
}

}  // namespace glint::view
