/// @file
/// A scene that has been read and checked, with the pictures that it is to give.
#pragma once

#include <algorithm>
#include <functional>

#include "cli/command.h"
#include "cli/destinations.h"
#include "cli/film_writer.h"
#include "scene/scene.h"

namespace glint {

struct Shot {
  View view;
  Region region;  ///< All of the view, or the crop, or the one pixel.
  FilmPlan film;
  std::vector<Output> outputs;  ///< At least one. For --pixel it only names the picture.
};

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
