/// @file
/// What every reader works with.
#pragma once

#include <filesystem>
#include <optional>
#include <span>
#include <string>

#include "read/diagnostics.h"
#include "read/options.h"
#include "scene/scene.h"

namespace glint {

struct ReadContext {
  Scene& scene;
  Diagnostics& diagnostics;
  const ReadOptions& options;

  /// Set for a second reading, of a scene that single precision does not serve as it is written. Vertices are
  /// then kept in double precision until they are placed, and far larger spheres than this change their form.
  std::optional<double> detail;

  /// That reading takes its images from the first, and decodes none.
  [[nodiscard]] bool is_second_reading() const { return detail.has_value(); }

  /// From the author's coordinates to the scene's. Every reader ends each of its transforms with this.
  [[nodiscard]] Transform to_scene() const { return Transform::translation(Vec3d{} - scene.origin); }

  /// The regular file that the text at `where` names, with either kind of slash. It is sought beside that
  /// text's file, beside the scene, in the current folder and in `more_folders`; then in the same places by
  /// its last part alone; and then all over again in any letter case.
  [[nodiscard]] std::optional<std::string> find_file(std::string name, Location where,
                                                     std::span<const std::string> more_folders = {}) const;
};

/// The regular file of exactly this name in the current folder, or else in the first of `libraries` to have
/// one.
std::optional<std::string> find_in_libraries(const std::string& name, std::span<const std::string> libraries);

/// Says that `what`, such as "this text", is in none of the formats, and names them.
[[noreturn]] void fail_as_no_scene(Location where, std::string_view what);

}  // namespace glint
