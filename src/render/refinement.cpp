#include "render/refinement.h"

#include <algorithm>
#include <mutex>

#include "render/path_gain.h"

namespace glint {
namespace {

int tiles_across(int pixels) { return (pixels + kTileSide - 1) / kTileSide; }

std::vector<View> passes_for(View view, bool is_gradual) {
  constexpr int kGrowth = 4;
  std::vector<View> passes{view};
  while (is_gradual && (view.samples > 1 || view.integrator.smooths_edges)) {
    view.samples = std::max(view.samples / kGrowth, 1);
    view.integrator.smooths_edges = false;
    passes.insert(passes.begin(), view);
  }
  return passes;
}

}  // namespace

Refinement::Refinement(const Renderer& renderer, const View& view, const FilmPlan& plan, bool is_gradual)
    : renderer_(renderer),
      passes_(passes_for(with_path_gain(renderer, view), is_gradual)),
      columns_(tiles_across(view.width)),
      is_done_(static_cast<std::size_t>(columns_) * tiles_across(view.height)),
      film_(plan) {
  assert(plan.traced == whole(view));
}

void Refinement::advance(Seconds time, RenderHooks hooks) {
  if (is_finished()) return;
  const View& view = passes_[pass_];
  const bool may_pause = pass_ > 0 && view.samples > 1;
  // The clock starts with the first tile, so that each call gets somewhere.
  std::once_flag started;
  std::chrono::steady_clock::time_point start;
  hooks.takes_tile = [&](Region tile) {
    char& is_done = is_done_[static_cast<std::size_t>(tile.y / kTileSide) * columns_ + tile.x / kTileSide];
    if (is_done != 0) return false;
    const auto now = std::chrono::steady_clock::now();
    std::call_once(started, [&] { start = now; });
    is_done = may_pause && now - start > time ? 0 : 1;
    return is_done != 0;
  };
  film_.expose(renderer_, view, hooks);
  if (tiles_done() < is_done_.size()) return;
  ++pass_;
  std::ranges::fill(is_done_, 0);
}

std::size_t Refinement::tiles_done() const { return std::ranges::count(is_done_, 1); }

double Refinement::samples() const {
  const int before = pass_ > 0 ? passes_[pass_ - 1].samples : 0;
  const double share = static_cast<double>(tiles_done()) / static_cast<double>(is_done_.size());
  return is_finished() ? before : before + (passes_[pass_].samples - before) * share;
}

}  // namespace glint
