#include "view/windows.h"

#include <algorithm>

#include "image/heatmap.h"
#include "render/work_map.h"

namespace glint::view {
namespace {

constexpr Refinement::Seconds kSlice{0.3};
constexpr std::size_t kMostWindows = 8;

Picture picture_of(const Film& film, const FrameRequest& request) {
  const FloatPicture& floats = film.traced_floats();
  return film.plan().holds_floats ? shown(floats, floats, request.loaded->scene, request.viewpoint.view, 0)
                                  : film.picture();
}

}  // namespace

std::shared_ptr<const Frame> Window::draw(const FrameRequest& request) {
  const std::uint64_t number = ++calls_;
  const auto is_superseded = [&] { return calls_ != number; };
  const std::scoped_lock lock(drawing_);
  if (is_superseded()) return nullptr;
  const View view = view_for(request.viewpoint, request.options);
  if (key_ != request.key || !refinement_) {
    finished_.reset();
    refinement_.reset();
    loaded_ = request.loaded;
    key_ = request.key;
    refinement_.emplace(loaded_->renderer, view,
                        FilmPlan::of(view, whole(view), view.tone_map, request.viewpoint.has_floats),
                        request.options.is_gradual);
  }
  if (finished_) return finished_;

  // The work of a pass is counted in one go. A pass that throws is begun again, too.
  std::optional<WorkMap> work;
  if (request.options.shows_heat) work.emplace(whole(view));
  key_.clear();
  refinement_->advance(work ? Refinement::Seconds::max() : kSlice,
                       {.observer = work ? &*work : nullptr, .is_cancelled = is_superseded});
  if (!work || !is_superseded()) key_ = request.key;
  if (is_superseded()) return nullptr;

  const Film& film = refinement_->film();
  auto frame = std::make_shared<const Frame>(
      Frame{film, work ? draw_heatmap(work->values(), view.width, view.height) : picture_of(film, request),
            work.has_value(), refinement_->samples(), refinement_->is_finished()});
  if (frame->is_finished) finished_ = frame;
  if (request.options.shrink == 1) keep(request, frame);
  return frame;
}

void Window::keep(const FrameRequest& request, const std::shared_ptr<const Frame>& frame) {
  const std::scoped_lock lock(keeping_);
  last_ = frame;
  if (request.viewpoint.view.aov) return;
  lit_ = frame;
  lit_place_ = request.place;
}

std::shared_ptr<const Frame> Window::last_frame() const {
  const std::scoped_lock lock(keeping_);
  return last_;
}

std::shared_ptr<const Frame> Window::lit_frame(const std::string& place) const {
  const std::scoped_lock lock(keeping_);
  return place == lit_place_ ? lit_ : nullptr;
}

std::shared_ptr<Window> Windows::operator[](int id) {
  const std::scoped_lock lock(mutex_);
  const auto found = std::ranges::find_if(recent_, [&](const auto& entry) { return entry.first == id; });
  if (found != recent_.end()) {
    recent_.splice(recent_.begin(), recent_, found);
  } else {
    recent_.emplace_front(id, std::make_shared<Window>());
  }
  if (recent_.size() > kMostWindows) recent_.pop_back();
  return recent_.front().second;
}

}  // namespace glint::view
