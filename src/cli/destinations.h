/// @file
/// Decides where pictures go, and keeps them off the files that must not be lost.
#pragma once

#include <sys/types.h>

#include <filesystem>
#include <optional>
#include <set>
#include <string>
#include <utility>

#include "cli/command.h"
#include "read/diagnostics.h"

namespace glint {

/// Lasts for a whole command, so that it also knows the other scenes' inputs and pictures.
class Destinations {
 public:
  explicit Destinations(const Command& command);

  void add_inputs(const std::vector<std::string>& paths);

  /// Takes the path for a picture. Throws Failure if it holds an input or any other scene, include or mesh.
  /// Returns a warning if an earlier picture has it.
  [[nodiscard]] std::optional<std::string> claim(const std::string& path);

  /// For a file that an option names. Throws Failure as claim() does, and also for one of the pictures.
  void check_extra_output(const std::string& path) const;

 private:
  [[nodiscard]] bool is_input(const std::string& path) const;

  std::set<std::pair<dev_t, ino_t>> inputs_;
  std::set<std::filesystem::path> pictures_;
};

/// Where a camera's picture goes. Throws InputError if its name leads out of the output folder.
std::string picture_path(const Camera& camera, const std::string& scene_path, const Command& command);

/// Makes the folders above a picture whose folder the scene or --output-dir gave. Throws Failure.
void make_folders_for(const std::string& path, const Command& command);

}  // namespace glint
