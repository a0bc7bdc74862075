/// @file
/// What each of the browser's windows is being shown.
#pragma once

#include <atomic>
#include <list>
#include <mutex>

#include "render/refinement.h"
#include "view/frames.h"

namespace glint::view {

struct FrameRequest {
  std::shared_ptr<const LoadedScene> loaded;
  Viewpoint viewpoint;
  FrameOptions options;
  std::string place;  ///< Alike for requests that have the same files and camera.
  std::string key;    ///< Alike for those that ask for the same picture.
};

/// Safe for many threads.
class Window {
 public:
  /// Goes on with the last picture if that is the one asked for. Null if a later call has taken its turn.
  std::shared_ptr<const Frame> draw(const FrameRequest& request);

  /// The last frame of full size, or null.
  [[nodiscard]] std::shared_ptr<const Frame> last_frame() const;

  /// Likewise, but of light, and seen from that place.
  [[nodiscard]] std::shared_ptr<const Frame> lit_frame(const std::string& place) const;

 private:
  void keep(const FrameRequest& request, const std::shared_ptr<const Frame>& frame);

  std::atomic<std::uint64_t> calls_ = 0;
  std::mutex drawing_;
  std::string key_;
  std::shared_ptr<const LoadedScene> loaded_;  ///< It must outlive the refinement.
  std::optional<Refinement> refinement_;
  std::shared_ptr<const Frame> finished_;

  mutable std::mutex keeping_;
  std::shared_ptr<const Frame> last_, lit_;
  std::string lit_place_;
};

/// Remembers the few that were last heard from. One that is forgotten only starts its picture again.
class Windows {
 public:
  std::shared_ptr<Window> operator[](int id);

 private:
  std::mutex mutex_;
  std::list<std::pair<int, std::shared_ptr<Window>>> recent_;
};

}  // namespace glint::view
