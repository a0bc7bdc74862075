#include "read/context.h"

#include <algorithm>

namespace glint {

std::optional<std::string> ReadContext::find_file(std::string name, Location where) const {
  using Path = std::filesystem::path;
  std::replace(name.begin(), name.end(), '\\', '/');
  const auto folder_of = [&](std::uint32_t file) {
    const std::string& path = diagnostics.file(file).path;
    // A scene that is redirected from a file still has a folder.
    std::error_code error;
    return (path == kStandardInputName ? std::filesystem::read_symlink("/proc/self/fd/0", error) : Path(path))
        .parent_path();
  };
  for (const Path& relative : {Path(name), Path(name).filename()}) {
    for (const Path& folder : {folder_of(where.file), folder_of(0), Path()}) {
      const Path path = folder / relative;
      std::error_code error;
      // A file that is called "-" must not be taken for standard input.
      if (std::filesystem::is_regular_file(path, error)) return path == "-" ? "./-" : path.string();
    }
  }
  return std::nullopt;
}

void fail_as_no_scene(Location where, std::string_view what) {
  fail(where, "{} is not a scene: Glint reads METU's XML and JSON, Uppsala's XML and POV-Ray's language",
       what);
}

}  // namespace glint
