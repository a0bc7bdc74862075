#include "cli/destinations.h"

#include <algorithm>

#include "base/failure.h"
#include "base/input_file.h"
#include "base/source_file.h"
#include "base/text.h"

namespace glint {
namespace {

using Path = std::filesystem::path;

std::optional<std::pair<dev_t, ino_t>> identity_of(const std::string& path) {
  const std::optional<struct stat> status = regular_file_status(path);
  if (!status) return std::nullopt;
  return std::pair(status->st_dev, status->st_ino);
}

/// With --alpha, a picture that the user has not named becomes a PNG if it must.
Path fit_for_alpha(Path name, const Command& command) {
  return command.read.alpha && name.has_filename() && !format_named(name.native()).can_hold_alpha()
             ? name.replace_extension(".png")
             : name;
}

Path default_name(const std::string& scene_path) {
  return Path(scene_path == InputFile::kStandardInput ? "out" : scene_path)
      .filename()
      .replace_extension(".ppm");
}

bool lies_in(const Path& path, const Path& folder) {
  const Path relative = path.lexically_relative(folder);
  return !relative.empty() && *relative.begin() != "..";
}

Path named_path(const Camera& camera, const Command& command) {
  std::string name = camera.picture_name;
  std::replace(name.begin(), name.end(), '\\', '/');
  const Path folder = command.output_dir.empty() ? "." : command.output_dir;
  const Path relative = fit_for_alpha(Path(name).lexically_normal(), command);
  if (relative.is_absolute() || *relative.begin() == ".." ||
      !lies_in(final_target(folder / relative), final_target(folder))) {
    fail(camera.name_location,
         "the picture name {} leads outside the output folder: use -o or --output-dir to write elsewhere",
         quote(camera.picture_name));
  }
  std::error_code error;
  if (!relative.has_filename() || std::filesystem::is_directory(folder / relative, error)) {
    fail(camera.name_location, "the picture name {} is a folder", quote(camera.picture_name));
  }
  return command.output_dir / (relative == OutputFile::kStandardOutput ? "./-" : relative);
}

}  // namespace

Destinations::Destinations(const Command& command) { add_inputs(command.scenes); }

void Destinations::add_inputs(const std::vector<std::string>& paths) {
  for (const std::string& path : paths) {
    if (const auto identity = identity_of(path)) inputs_.insert(*identity);
  }
}

bool Destinations::is_input(const std::string& path) const {
  const auto identity = path == OutputFile::kStandardOutput ? std::nullopt : identity_of(path);
  return identity && inputs_.contains(*identity);
}

std::optional<std::string> Destinations::claim(const std::string& path) {
  if (path == OutputFile::kStandardOutput) return std::nullopt;
  if (is_input(path))
    throw Failure("the picture " + quote(path) + " would be written over one of the inputs");
  if (!descriptor_named(path)) refuse_to_replace_source(path);
  if (pictures_.insert(final_target(path)).second) return std::nullopt;
  return "an earlier camera also writes " + quote(path) + ", and only the last picture is kept";
}

void Destinations::check_extra_output(const std::string& path) const {
  if (is_input(path)) throw Failure(quote(path) + " is one of the inputs, and is not written over");
  if (path == "/dev/null" || descriptor_named(path)) return;
  if (pictures_.contains(final_target(path))) {
    throw Failure(quote(path) + " is one of the pictures, and is not written over");
  }
  refuse_to_replace_source(path);
}

std::string picture_path(const Camera& camera, const std::string& scene_path, const Command& command) {
  if (command.output == OutputFile::kStandardOutput) return *command.output;
  if (!command.output && !camera.picture_name.empty()) return named_path(camera, command);
  return Path(command.output_dir) / command.output.value_or(fit_for_alpha(default_name(scene_path), command));
}

void make_folders_for(const std::string& path, const Command& command) {
  const Path folder = command.output ? Path(command.output_dir) : Path(path).parent_path();
  std::error_code error;
  if (!folder.empty()) std::filesystem::create_directories(folder, error);
  if (error) {
    throw Failure(fmt::format("cannot make the folder {}: {}", quote(folder.string()), error.message()));
  }
}

}  // namespace glint
