#include "cli/job.h"

#include "base/failure.h"
#include "base/text.h"
#include "program/arguments.h"
#include "read/read_scene.h"
#include "render/renderer.h"
#include "render/threads.h"

namespace glint {
namespace {

/// Smaller files seldom hold enough shapes for a BVH.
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

Output output_at(std::string path, const std::optional<ToneMap>& tone_map, const Command& command) {
  PictureFormat format = (tone_map ? byte_format_named : format_named)(path, command.style);
  if (command.read.alpha && !format.can_hold_alpha()) {
    if (!descriptor_named(path) && !extension_of(path).empty())
      throw UsageError(quote(path) + " cannot hold --alpha: name a .png, .tga, .bmp or .exr");

    format.kind = PictureFormat::kPng;
  }
  if (command.bits != 8 && !format.can_be_deep())
    throw UsageError(
        fmt::format("--bits {} needs a PNG or a binary PPM, which {} is not", command.bits, quote(path)));
  format.bits = command.bits;
  format.has_alpha = command.read.alpha;
  format.keeps_hue = command.render.keep_hue;
  return {std::move(path), tone_map, format};
}

/// The named file holds the floats if it can, and otherwise the first tone map. Unless -o asks for just
/// that file, each other tone map gets one beside it.
std::vector<Output> plan_outputs(const Camera& camera, const std::string& path, const std::string& scene_path,
                                 const Command& command) {
  if (command.framing.aov) return {output_at(path, {}, command)};
  std::vector<Output> outputs;
  if (format_named(path).holds_floats()) outputs.push_back(output_at(path, {}, command));
  for (const auto& [map, extension] : camera.tone_maps) {
    if (outputs.empty()) {
      outputs.push_back(output_at(path, map, command));
    } else if (!command.output) {
      Camera renamed = camera;
      renamed.picture_name =
          std::filesystem::path(camera.picture_name.empty() ? std::filesystem::path(path).filename().string()
                                                            : camera.picture_name)
              .replace_extension()
              .string() +
          extension;
      outputs.push_back(output_at(picture_path(renamed, scene_path, command), map, command));
    }
  }
  if (outputs.empty()) outputs.push_back(output_at(path, {}, command));
  return outputs;
}

Shot plan_shot(const Scene& scene, const Camera& camera, const std::string& scene_path,
               const Command& command, Destinations& destinations, Diagnostics& diagnostics) {
  const View view = located(camera.location, [&] { return frame_view(camera, command.framing); });
  const Region region = region_of(view, command);
  if (command.pixel)
    return {view, region, FilmPlan::of(view, region, view.tone_map), {{camera.picture_name}}};
  const std::string path = picture_path(camera, scene_path, command);
  const std::vector<Output> outputs = plan_outputs(camera, path, scene_path, command);

  for (const Output& output : outputs) {
    for (const std::optional<std::string>& warning :
         {located(camera.name_location, [&] { return destinations.claim(output.path); }),
          output.format.holds_floats() ? std::nullopt : misleading_name_warning(output.path)}) {
      if (warning) diagnostics.warn(camera.name_location, *warning);
    }
  }
  return {view, region,
          FilmPlan::for_file(scene, view, region, outputs.back().tone_map, outputs.front().format), outputs};
}

std::span<const Camera> chosen_cameras(std::span<const Camera> cameras, const Command& command) {
  if (const auto index = chosen_camera(command, cameras.size())) return cameras.subspan(*index, 1);
  if (command.output && cameras.size() != 1) {
    throw UsageError(
        fmt::format("one output file needs exactly one picture, but the scene has {} cameras: choose one "
                    "with --camera, or use raytracer with --output-dir",
                    cameras.size()));
  }
  return cameras;
}

/// For `raytracer scene.xml out.png`.
void suggest_output_option(const std::string& path, const Command& command, Diagnostics& diagnostics) {
  if (command.scenes.size() > 1 &&
      is_listed(extension_of(path), "ppm png jpg jpeg tga bmp tif tiff exr hdr")) {
    diagnostics.note({},
                     fmt::format("every name is taken for a scene; to name the picture, write -o {}", path));
  }
}

}  // namespace

std::optional<Job> load_job(const std::string& path, const Command& command, Destinations& destinations,
                            Diagnostics& diagnostics) {
  std::optional<Scene> scene = read_scene(path, command.read, diagnostics);
  if (!scene) {
    suggest_output_option(path, command, diagnostics);
    return std::nullopt;
  }
  destinations.add_inputs(scene->files);
  Job job{std::move(*scene)};
  try {
    for (const Camera& camera : chosen_cameras(job.scene.cameras, command)) {
      diagnostics.attempt([&] {
        job.shots.push_back(plan_shot(job.scene, camera, path, command, destinations, diagnostics));
      });
    }
  } catch (const Diagnostics::GiveUp&) {
    return std::nullopt;
  }
  if (diagnostics.failed()) return std::nullopt;
  return job;
}

void while_loading(const std::string& path, const Command& command, const std::function<void()>& work) {
  const std::optional<struct stat> status = regular_file_status(path);
  const bool is_large = status && status->st_size >= kSmallestWarmedFor;
  if (!is_large || command.check_only) return work();
  while_warming_up(command.render.isa, work);
}

}  // namespace glint
