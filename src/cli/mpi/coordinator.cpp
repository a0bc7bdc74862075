#include "cli/mpi/coordinator.h"

#include <algorithm>
#include <deque>
#include <map>
#include <set>
#include <utility>

#include "base/failure.h"
#include "cli/destinations.h"
#include "cli/mpi/messages.h"
#include "cli/progress.h"
#include "cli/stats.h"
#include "program/process.h"

namespace glint::mpi {
namespace {

/// Enough that a slow rank or a hard band does not leave the others waiting at the end.
constexpr int kBandsPerRank = 4;

/// Keeps a message far below MPI's limit of 2 GiB.
constexpr int kMostPixelsPerBand = 1 << 23;

int band_height(Region picture, int bands) {
  const int rows = std::min((picture.height + bands - 1) / bands, kMostPixelsPerBand / picture.width);
  return (rows + kTileSide - 1) / kTileSide * kTileSide;
}

class Coordinator {
 public:
  Coordinator(const Command& command, int ranks)
      : command_(command), destinations_(command), workers_(ranks), scenes_(command.scenes.size()) {}

  int run() {
    print_error(doubts_about(command_));
    while (hand_out_tasks()) {
      take(receive_reply());
      clear_scenes_in_order();
    }
    for (int rank = 0; rank < std::ssize(workers_); ++rank) send_task(rank, {});
    progress_.clear();
    return status_;
  }

  /// The busiest rank's.
  [[nodiscard]] double seconds() const {
    return std::max_element(workers_.begin(), workers_.end(),
                            [](const auto& a, const auto& b) { return a.seconds < b.seconds; })
        ->seconds;
  }

 private:
  struct WorkerState {
    Task task;  ///< The last one.
    bool busy = false;
    double seconds = 0;
  };

  struct Assembly {
    explicit Assembly(const FilmPlan& plan) : film(plan) {}

    Film film;
    int rows = 0;
  };

  struct SceneState {
    std::vector<PlannedPicture> plan;
    std::vector<std::string> inputs;
    std::deque<Task> bands;
    std::map<int, Assembly> assemblies;  ///< By shot, while its bands come in.
    bool failed = false;
  };

  /// Returns whether any rank is at work.
  bool hand_out_tasks() {
    bool any_busy = false;
    for (int rank = 0; rank < std::ssize(workers_); ++rank) {
      WorkerState& worker = workers_[rank];
      if (const std::optional<Task> task = worker.busy ? std::nullopt : next_task(worker.task.scene)) {
        worker = {*task, true, worker.seconds};
        send_task(rank, *task);
      }
      any_busy = any_busy || worker.busy;
    }
    return any_busy;
  }

  /// More of the scene that the rank has loaded; or else a new scene; or else the one with the most left.
  std::optional<Task> next_task(int loaded) {
    SceneState* scene = &scenes_[loaded];
    if (scene->bands.empty()) {
      if (planned_ < std::ssize(scenes_)) return Task{Task::Kind::kPlan, planned_++};
      scene = &*std::max_element(scenes_.begin(), scenes_.end(), [](const auto& a, const auto& b) {
        return a.bands.size() < b.bands.size();
      });
      if (scene->bands.empty()) return std::nullopt;
    }
    const Task task = scene->bands.front();
    scene->bands.pop_front();
    return task;
  }

  void take(Reply reply) {
    WorkerState& worker = workers_[reply.rank];
    worker.busy = false;
    worker.seconds += reply.seconds;
    const Task& task = worker.task;
    if (scenes_[task.scene].failed) return;
    if (reply.status != kDone) return give_up(task.scene, reply.messages, reply.status);
    progress_.interrupt(reply.messages);
    if (task.kind == Task::Kind::kRender) return guarded(task.scene, [&] { add_pixels(task, reply.pixels); });
    scenes_[task.scene].inputs = std::move(reply.inputs);
    add_bands(task.scene, std::move(reply.plan));
  }

  template <typename Step>
  void guarded(int scene, const Step& step) {
    try {
      step();
    } catch (const std::exception&) {
      const ErrorReport report = current_error(command_.scenes[scene]);
      give_up(scene, report.message, report.status);
    }
  }

  /// A scene's pictures wait until the inputs and the pictures of all earlier scenes are known, so that they
  /// are refused or warned of just as in one process.
  void clear_scenes_in_order() {
    while (cleared_ < std::ssize(scenes_) && (scenes_[cleared_].failed || !scenes_[cleared_].plan.empty())) {
      const int index = cleared_++;
      guarded(index, [&] {
        claim_pictures(index);
        write_finished(index);
      });
    }
  }

  void claim_pictures(int index) {
    destinations_.add_inputs(scenes_[index].inputs);
    // The rank that read the scene has already warned of a name that repeats within it.
    std::set<std::filesystem::path> own;
    const auto claim = [&](const std::string& path) {
      if (!own.insert(final_target(path)).second) return;
      if (const std::optional<std::string> warning = destinations_.claim(path))
        progress_.interrupt(message_line(command_.scenes[index], "warning: " + *warning));
    };
    for (const PlannedPicture& picture : scenes_[index].plan) {
      for (const Output& output : picture.outputs) claim(output.path);
    }
  }

  void add_bands(int index, std::vector<PlannedPicture> plan) {
    SceneState& scene = scenes_[index];
    const int bands_per_picture = 1 + static_cast<int>((kBandsPerRank * workers_.size() - 1) / plan.size());
    for (int shot = 0; shot < std::ssize(plan); ++shot) {
      const int height = plan[shot].film.traced.height;
      const int rows = band_height(plan[shot].film.traced, bands_per_picture);
      for (int row = 0; row < height; row += rows) {
        scene.bands.push_back({Task::Kind::kRender, index, shot, row, std::min(rows, height - row)});
      }
    }
    scene.plan = std::move(plan);
  }

  void add_pixels(const Task& band, std::span<const std::uint8_t> pixels) {
    SceneState& scene = scenes_[band.scene];
    const PlannedPicture& planned = scene.plan[band.shot];
    auto& [film, rows] = scene.assemblies.try_emplace(band.shot, planned.film).first->second;
    const auto [colors, alphas] = film.memory(band.first_row, band.rows);
    if (pixels.size() != colors.size() + alphas.size())
      throw Failure("the ranks do not all see the same file");
    std::ranges::copy(pixels.first(colors.size()), colors.begin());
    std::ranges::copy(pixels.last(alphas.size()), alphas.begin());
    share_done_ += band.rows / (static_cast<double>(planned.film.traced.height) *
                                static_cast<double>(scene.plan.size() * scenes_.size()));
    progress_.update(std::min(share_done_, 1.0));
    rows += band.rows;
    if (band.scene < cleared_) write_finished(band.scene);
  }

  void write_finished(int index) {
    SceneState& scene = scenes_[index];
    std::erase_if(scene.assemblies, [&](const auto& entry) {
      const auto& [shot, assembly] = entry;
      const PlannedPicture& planned = scene.plan[shot];
      if (assembly.rows < planned.film.traced.height) return false;
      for (const Output& output : planned.outputs) {
        if (!makes_way(output.path, {index, shot})) continue;
        FilmWriter({output}, assembly.film).finish();
        progress_.tell_written(output.path);
      }
      return true;
    });
  }

  /// Of pictures with one name, the one that raytracer would write last is kept, whichever is finished last.
  /// Says whether this one is to be written, and if so makes its folder.
  bool makes_way(const std::string& path, std::pair<int, int> place) {
    auto& latest = written_.try_emplace(final_target(path), place).first->second;
    if (latest > place) return false;
    latest = place;
    make_folders_for(path, command_);
    return true;
  }

  void give_up(int scene, std::string_view message, int status) {
    scenes_[scene] = {.failed = true};
    status_ = std::max(status_, status);
    progress_.interrupt(message);
  }

  const Command& command_;
  Destinations destinations_;
  std::vector<WorkerState> workers_;
  std::vector<SceneState> scenes_;
  int planned_ = 0;  ///< Scenes that have been handed out.
  int cleared_ = 0;  ///< Scenes whose pictures may be written.
  std::map<std::filesystem::path, std::pair<int, int>> written_;
  ProgressBar progress_;
  double share_done_ = 0;
  int status_ = kDone;
};

}  // namespace

int coordinate(const Command& command, int ranks) {
  Coordinator coordinator(command, ranks);
  const int status = coordinator.run();
  if (command.print_time && coordinator.seconds() > 0) print_output(tracetime_line(coordinator.seconds()));
  return status;
}

}  // namespace glint::mpi
