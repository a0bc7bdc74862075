#include "cli/job.h"

#include <sys/stat.h>
#include <unistd.h>

#include "base/failure.h"
#include "cli/arguments.h"
#include "read/read_scene.h"
#include "render/renderer.h"
#include "render/threads.h"

namespace glint {
namespace {

/// Smaller files seldom hold enough shapes for a hierarchy.
constexpr off_t kSmallestWarmedFor = 64 << 10;

Region region_of(const View& view, const Command& command) {
  const Region region = command.pixel ? Region{(*command.pixel)[0], (*command.pixel)[1], 1, 1}
                                      : command.crop.value_or(whole(view));
  if (region.x + region.width > view.width || region.y + region.height > view.height) {
    throw UsageError(fmt::format("{} reaches outside the picture, which is {} by {} and counts from 0,0",
                                 command.pixel ? "--pixel" : "--crop", view.width, view.height));
  }
  return region;
}

View view_of(const Camera& camera, const Command& command) {
  try {
    return frame_view(camera, command.framing);
  } catch (const Failure& failure) {
    fail(camera.location, "{}", failure.what());
  }
}

}  // namespace

std::optional<Job> load_job(const std::string& path, const Command& command, Destinations& destinations,
                            Diagnostics& diagnostics) {
  std::optional<Scene> scene = read_scene(path, command.read, diagnostics);
  if (!scene) return std::nullopt;
  if (command.output && scene->cameras.size() != 1) {
    throw UsageError(
        fmt::format("one output file needs exactly one picture, but the scene has {} cameras: use raytracer "
                    "with --output-dir",
                    scene->cameras.size()));
  }
  destinations.add_inputs(scene->files);
  Job job{std::move(*scene), {}};
  try {
    for (const Camera& camera : job.scene.cameras) {
      diagnostics.attempt([&] {
        const View view = view_of(camera, command);
        job.shots.push_back(
            {view, region_of(view, command),
             command.pixel ? camera.picture_name : destinations.picture_path(camera, path, diagnostics)});
      });
    }
  } catch (const Diagnostics::GiveUp&) {
    return std::nullopt;
  }
  if (diagnostics.failed()) return std::nullopt;
  return job;
}

void while_loading(const std::string& path, const Command& command, const std::function<void()>& work) {
  struct stat status {};
  const int result =
      path == InputFile::kStandardInput ? fstat(STDIN_FILENO, &status) : stat(path.c_str(), &status);
  const bool is_large = result == 0 && status.st_size >= kSmallestWarmedFor;
  if (!is_large || command.check_only) return work();
  while_warming_up(command.render.isa, work);
}

}  // namespace glint
