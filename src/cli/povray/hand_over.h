/// @file
/// Gives a call to the real POV-Ray.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace glint::povray {

/// Set to anything but nothing or 0, it keeps every call with Glint.
constexpr const char* kNoHandOverVariable = "GLINT_NO_HANDOVER";

/// Says in one line why, and replaces this process by the next `povray` on PATH that is not Glint. Returns if
/// there is none.
void hand_over(std::vector<std::string> arguments, std::string_view reason);

}  // namespace glint::povray
