/// @file
/// Sends each ray of a batch one of two ways: with a pencil, or in its packet through the BVH.
#pragma once

#include "kernels/packet/pencils/pencil_search.h"
#include "kernels/packet/search/search.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

/// Fewer rays do not repay a pencil's set-up.
constexpr std::size_t kFewestInPencil = 16;

HWY_INLINE bool uses_pencils(const Workspace& work) {
  return work.rules.pencils && work.geometry->root != nullptr;
}

/// Fills Segments::t_max with what BatchSearch::search() returns. `count` slots hold rays, and `t_max_of(at)`
/// says how far a packet of them looks.
template <Goal kGoal, typename TMaxOf>
HWY_NOINLINE void search_in_packets(const SearchTask& task, const Segments segments, std::size_t count,
                                    const TMaxOf t_max_of) {
  Beam beam = empty_beam();
  for (std::size_t at = 0; at < count; at += kLanes) widen(beam, segments.ray(at), t_max_of(at));
  BatchSearch<kGoal> batch(task, beam);
  for (std::size_t at = 0; at < count; at += kLanes) {
    const Float t_max = t_max_of(at);
    store(*task.objects, at, splat(kNone));
    store(segments.t_max, at, any(t_max > 0) ? batch.search(at, segments.ray(at), t_max) : t_max);
  }
}

/// The same search for a batch that may hold pencils.
template <Goal kGoal>
class Routes {
 public:
  /// Tries the unbounded shapes.
  template <typename TMaxOf>
  HWY_INLINE Routes(Workspace& work, const SearchTask& task, const Segments& segments, std::size_t count,
                    const TMaxOf& t_max_of)
      : state_(task), work_(work), segments_(segments) {
    const bool has_unbounded = !task.geometry->unbounded.empty();
    SearchState state(task);
    RaySet rays;
    for (std::size_t at = 0; at < count; at += kLanes) {
      state.t_max = t_max_of(at);
      store(*task.objects, at, splat(kNone));
      if (has_unbounded && any(state.t_max > 0)) {
        state.at = at;
        state.ray = segments.ray(at);
        try_all_unbounded<kGoal>(state);
      }
      store(segments.t_max, at, state.t_max);
      rays.add(at, state.t_max > 0);
    }
    pending_ = rays;
  }

  /// The rays that have gone neither way yet.
  [[nodiscard]] const RaySet& pending() const { return pending_; }

  /// Searches for the pending rays that are in the leader's pencil, and returns how many there were.
  HWY_NOINLINE std::size_t send_pencil(const Leader& leader) {
    Pencil pencil(leader, segments_, pending_);
    const std::size_t size = pencil.rays.size();
    if (size == 0) return 0;
    pending_.remove(pencil.rays);
    work_.counts.in_pencils += size;
    PencilSearch<kGoal>(state_, segments_, pencil).run();
    return size;
  }

  /// Searches for all the rays that are still pending.
  HWY_NOINLINE void send_packets() {
    const BlockSet blocks = pending_.blocks();
    if (blocks == 0) return;
    const auto t_max = [&](std::size_t at) GLINT_INLINED {
      return select(pending_[at], load(segments_.t_max, at), splat(kFinished));
    };
    Beam beam = empty_beam();
    for_each_packet(blocks, [&](std::size_t /*block*/, std::size_t at)
                                GLINT_INLINED { widen(beam, segments_.ray(at), t_max(at)); });
    BatchSearch<kGoal> batch(state_, beam);
    if (batch.passes_bounded_shapes()) return;
    for_each_packet(blocks, [&](std::size_t /*block*/, std::size_t at) GLINT_INLINED {
      if (kLanes < kBlockSize && none(pending_[at])) return;
      store(segments_.t_max, at, pending_[at], batch.search_bounded(at, segments_.ray(at), t_max(at)));
    });
  }

 private:
  SearchState state_;
  Workspace& work_;
  const Segments segments_;
  RaySet pending_;
};

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
