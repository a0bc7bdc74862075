/// @file
/// Renders views of a scene, tile by tile, on the threads of the current oneTBB arena.
#pragma once

#include <functional>

#include "image/picture.h"
#include "render/observer.h"
#include "render/options.h"
#include "trace/world.h"

namespace glint {

struct RenderHooks {
  /// Told how many of the picture's first rows are final. Calls come from any thread, one at a time.
  std::function<void(int rows)> on_rows;
  Observer* observer = nullptr;
  bool skips_gamma = false;
};

inline Region whole(const View& view) { return {0, 0, view.width, view.height}; }

class Renderer {
 public:
  /// Builds the hierarchy, once for all views. The scene must outlive the renderer.
  Renderer(const Scene& scene, const RenderOptions& options);

  /// Fills `picture`, which has the size of `region`, with the bytes that the region has in the whole view.
  RayCounts render(const View& view, Region region, Picture& picture, const RenderHooks& hooks = {}) const;

  [[nodiscard]] const TraceRules& rules() const { return rules_; }

 private:
  World world_;
  const Kernels& kernels_;
  TraceRules rules_;
  Exposure exposure_;
};

}  // namespace glint
