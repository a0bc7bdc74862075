/// @file
/// A scene that has been read and checked, with the pictures that it is to give.
#pragma once

#include <algorithm>
#include <functional>

#include "cli/command.h"
#include "cli/destinations.h"
#include "cli/hdr_output.h"
#include "scene/scene.h"

namespace glint {

struct Shot {
  View view;
  Region region;  ///< All of the view, or the crop, or the one pixel.
  std::string path;
  std::vector<HdrFile> hdr_files;  ///< If there are any, the picture is one of floats. The first has `path`.

  /// Tone mapping needs all of the view, however small the region.
  [[nodiscard]] Region traced() const {
    const bool is_tone_mapped =
        std::ranges::any_of(hdr_files, [](const HdrFile& file) { return file.tone_map.has_value(); });
    return is_tone_mapped ? Region{0, 0, view.width, view.height} : region;
  }

  /// The region, within what is traced.
  [[nodiscard]] Region window() const {
    return {region.x - traced().x, region.y - traced().y, region.width, region.height};
  }
};

/// What report_pixel() takes.
Shot pixel_shot(const Camera& camera, const View& view, Region pixel);

struct Job {
  Scene scene;
  std::vector<Shot> shots;
};

/// Returns nothing if the scene has errors, which `diagnostics` then holds.
/// Throws UsageError if the options do not fit the scene.
std::optional<Job> load_job(const std::string& path, const Command& command, Destinations& destinations,
                            Diagnostics& diagnostics);

/// Runs `work`, and meanwhile gets the BVH's builder ready if the scene's file is large enough to need
/// it.
void while_loading(const std::string& path, const Command& command, const std::function<void()>& work);

}  // namespace glint
