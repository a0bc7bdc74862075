/// @file
/// The error for trouble that has no line in a scene.
#pragma once

#include <cerrno>
#include <stdexcept>
#include <string>
#include <system_error>

namespace glint {

/// A file that cannot be read or written, or a render that cannot go on. The text is for the user.
class Failure : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// Why the last system call failed, such as "No such file or directory".
inline std::string system_reason() { return std::generic_category().message(errno); }

}  // namespace glint
