/// @file
/// Tells the files that people write by hand, and that no output may replace, from Glint's own.
#pragma once

#include <string>
#include <string_view>

namespace glint {

/// A log may quote a scene, so this line starts it.
constexpr std::string_view kLogHeading = "Messages from Glint\n";

/// Whether `text` has a POV-Ray directive, or one of its common keywords before a brace.
bool looks_like_povray(std::string_view text);

/// Whether `path` is a regular file that holds a scene, an include or a mesh, by its content or its name.
bool is_source_file(const std::string& path);

/// Throws Failure if it is one.
void refuse_to_replace_source(const std::string& path);

}  // namespace glint
