/// @file
/// The share of the machine that a container is given.
#pragma once

#include <optional>
#include <string>

namespace glint {

/// The cores' worth of time that the process's control groups allow, rounded up. Nothing if there is no
/// limit. `root` stands before /proc and /sys.
std::optional<int> cpu_quota(const std::string& root = "");

}  // namespace glint
