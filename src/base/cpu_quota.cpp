#include "base/cpu_quota.h"

#include <fcntl.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "base/number.h"
#include "base/text.h"

namespace glint {
namespace {

/// Empty if there is no such file, which is the rule here, and not worth an exception at every start.
std::string small_file(const std::string& path) {
  const int descriptor = open(path.c_str(), O_RDONLY | O_CLOEXEC);
  if (descriptor < 0) return {};
  std::array<char, 4096> bytes;
  const ssize_t count = read(descriptor, bytes.data(), bytes.size());
  close(descriptor);
  return {bytes.data(), static_cast<std::size_t>(std::max<ssize_t>(count, 0))};
}

/// Version 2 of control groups has the quota and its period in one file, and version 1 in two.
std::optional<double> quota_of_group(const std::string& folder, bool is_version_2) {
  const std::string text = small_file(folder + (is_version_2 ? "/cpu.max" : "/cpu.cfs_quota_us"));
  std::string_view rest = text;
  const double quota = parse_number(take_word(rest)).value_or(0);
  if (quota <= 0) return std::nullopt;
  const double period =
      parse_number(trim(is_version_2 ? std::string(rest) : small_file(folder + "/cpu.cfs_period_us")))
          .value_or(0);
  return period > 0 ? std::optional(quota / period) : std::nullopt;
}

}  // namespace

std::optional<int> cpu_quota(const std::string& root) {
  constexpr double kUnlimited = 1 << 20;
  double cores = kUnlimited;
  const std::string groups = small_file(root + "/proc/self/cgroup");
  // Each line is number:controllers:path.
  for (std::string_view line : split_words(groups)) {
    line.remove_prefix(line.find(':') + 1);
    std::string controllers(line.substr(0, line.find(':')));
    std::replace(controllers.begin(), controllers.end(), ',', ' ');
    const bool is_version_2 = controllers.empty();
    if (!is_version_2 && !is_listed("cpu", controllers)) continue;
    const std::string mount = root + (is_version_2 ? "/sys/fs/cgroup" : "/sys/fs/cgroup/cpu");
    // A group is also bound by those above it.
    for (std::string group(line.substr(line.find(':') + 1)); group.starts_with('/');) {
      cores = std::min(cores, quota_of_group(mount + group, is_version_2).value_or(kUnlimited));
      group.resize(group == "/" ? 0 : std::max<std::size_t>(group.rfind('/'), 1));
    }
  }
  return cores < kUnlimited ? std::optional(static_cast<int>(std::ceil(cores))) : std::nullopt;
}

}  // namespace glint
