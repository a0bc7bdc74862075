#include "read/context.h"

#include <algorithm>

#include "base/text.h"

namespace glint {
namespace {

using Path = std::filesystem::path;

Path as_written(const Path& folder, const Path& relative) { return folder / relative; }

/// As Windows would find it. Among several that fit, the first in order is taken.
Path in_any_case(const Path& folder, const Path& relative) {
  Path path = folder;
  for (const Path& part : relative) {
    std::error_code error;
    std::optional<Path> found;
    if (std::filesystem::exists(path / part, error)) found = part;
    for (std::filesystem::directory_iterator entry(path.empty() ? "." : path, error), end;
         found != part && entry != end; entry.increment(error)) {
      const Path name = entry->path().filename();
      if (equal_ignoring_case(name.native(), part.native()) && (!found || name < *found)) found = name;
    }
    path /= found.value_or(part);
  }
  return path;
}

}  // namespace

std::optional<std::string> ReadContext::find_file(std::string name, Location where,
                                                  std::span<const std::string> more_folders) const {
  std::replace(name.begin(), name.end(), '\\', '/');
  const auto folder_of = [&](std::uint32_t file) {
    const std::string& path = diagnostics.file(file).path;
    // A scene that is redirected from a file still has a folder.
    std::error_code error;
    return (path == kStandardInputName ? std::filesystem::read_symlink("/proc/self/fd/0", error) : Path(path))
        .parent_path();
  };
  std::vector<Path> folders{folder_of(where.file), folder_of(0), Path()};
  folders.insert(folders.end(), more_folders.begin(), more_folders.end());
  for (const auto join : {as_written, in_any_case}) {
    for (const Path& relative : {Path(name), Path(name).filename()}) {
      for (const Path& folder : folders) {
        const Path path = join(folder, relative);
        std::error_code error;
        // A file that is called "-" must not be taken for standard input.
        if (std::filesystem::is_regular_file(path, error)) return path == "-" ? "./-" : path.string();
      }
    }
  }
  for (const Path& folder : folders) {
    for (const Path& relative : {Path(name), Path(name).filename()})
      diagnostics.add_missing_path(folder / relative);
  }
  return std::nullopt;
}

std::optional<std::string> find_in_libraries(const std::string& name,
                                             std::span<const std::string> libraries) {
  std::error_code error;
  if (std::filesystem::is_regular_file(name, error)) return name == "-" ? "./-" : name;
  for (const Path folder : libraries) {
    if (std::filesystem::is_regular_file(folder / name, error)) return folder / name;
  }
  return std::nullopt;
}

void fail_as_no_scene(Location where, std::string_view what) {
  fail(where,
       "{} is not a scene: Glint reads METU's XML and JSON, Uppsala's XML, POV-Ray's language, and PLY, OBJ "
       "and STL meshes",
       what);
}

}  // namespace glint
