#include "cli/destinations.h"

#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>

#include "base/failure.h"
#include "base/input_file.h"
#include "base/text.h"

namespace glint {
namespace {

using Path = std::filesystem::path;

std::optional<std::pair<dev_t, ino_t>> identity_of(const std::string& path) {
  struct stat status {};
  const int result =
      path == InputFile::kStandardInput ? fstat(STDIN_FILENO, &status) : stat(path.c_str(), &status);
  if (result != 0 || !S_ISREG(status.st_mode)) return std::nullopt;
  return std::pair(status.st_dev, status.st_ino);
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

}  // namespace

Destinations::Destinations(const Command& command) : command_(command) { add_inputs(command.scenes); }

void Destinations::add_inputs(const std::vector<std::string>& paths) {
  for (const std::string& path : paths) {
    if (const auto identity = identity_of(path)) inputs_.insert(*identity);
  }
}

bool Destinations::is_input(const std::string& path) const {
  const auto identity = path == OutputFile::kStandardOutput ? std::nullopt : identity_of(path);
  return identity && inputs_.contains(*identity);
}

Path Destinations::named_path(const Camera& camera) const {
  std::string name = camera.picture_name;
  std::replace(name.begin(), name.end(), '\\', '/');
  const Path folder = command_.output_dir.empty() ? "." : command_.output_dir;
  const Path relative = Path(name).lexically_normal();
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
  return command_.output_dir / (relative == OutputFile::kStandardOutput ? "./-" : relative);
}

std::string Destinations::picture_path(const Camera& camera, const std::string& scene_path,
                                       Diagnostics& diagnostics) {
  if (command_.output == OutputFile::kStandardOutput) return *command_.output;
  const Path folder = command_.output_dir;
  const bool scene_names_it = !command_.output && !camera.picture_name.empty();
  std::string path =
      scene_names_it ? named_path(camera) : folder / command_.output.value_or(default_name(scene_path));
  if (is_input(path)) {
    fail(camera.name_location, "the picture {} would be written over one of the inputs", quote(path));
  }
  if (!pictures_.insert(final_target(path)).second) {
    diagnostics.warn(
        camera.name_location,
        fmt::format("an earlier camera also writes {}, and only the last picture is kept", quote(path)));
  }
  return path;
}

void Destinations::check_extra_output(const std::string& path) const {
  if (is_input(path)) throw Failure(quote(path) + " is one of the inputs, and is not written over");
  if (path != "/dev/null" && pictures_.contains(final_target(path))) {
    throw Failure(quote(path) + " is one of the pictures, and is not written over");
  }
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
