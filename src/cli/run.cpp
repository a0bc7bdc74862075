#include "cli/run.h"

#include <algorithm>
#include <utility>

#include "base/failure.h"
#include "base/stopwatch.h"
#include "base/text.h"
#include "cli/advice.h"
#include "cli/job.h"
#include "cli/progress.h"
#include "cli/spread_threads.h"
#include "cli/stats.h"
#include "image/heatmap.h"
#include "program/process.h"
#include "render/pixel_report.h"
#include "render/renderer.h"
#include "render/threads.h"
#include "render/work_map.h"

namespace glint {
namespace {

constexpr int kMostErrorsChecked = 50;

double cost_of(const Shot& shot) {
  return static_cast<double>(shot.film.traced.width) * shot.film.traced.height * shot.view.samples *
         shot.view.integrator.paths_per_sample();
}

/// The first picture's heat map has the name that was given, and the next ones `name-2.png` and so on.
std::string numbered(const std::filesystem::path& path, std::size_t number) {
  if (number == 1 || path == OutputFile::kStandardOutput) return path;
  return path.parent_path() / fmt::format("{}-{}{}", path.stem().string(), number, path.extension().string());
}

class Run {
 public:
  explicit Run(const Command& command)
      : command_(command),
        destinations_(command),
        stats_{.threads = thread_count(), .isa = command.render.isa} {}

  int all_scenes() {
    print_error(doubts_about(command_));
    for (const std::optional<std::string>& path : {command_.stats, command_.heatmap}) {
      if (path) destinations_.check_extra_output(*path);
    }
    int status = kDone;
    for (const std::string& path : command_.scenes) {
      status = std::max(status, guarded_scene(path));
      share_done_ = static_cast<double>(++scenes_done_) / static_cast<double>(command_.scenes.size());
    }
    progress_.clear();
    if (status == kDone || stats_.pictures > 0) report();
    return status;
  }

 private:
  int guarded_scene(const std::string& path) {
    try {
      return one_scene(path);
    } catch (const std::exception&) {
      const ErrorReport report = current_error(path, command_.threads);
      progress_.interrupt(report.message);
      return report.status;
    }
  }

  int one_scene(const std::string& path) {
    std::optional<Job> job;
    std::optional<Renderer> renderer;
    while_loading(path, command_, [&] {
      job = load(path);
      const ScopedTimer timer(stats_.build_seconds);
      if (job && !command_.check_only) renderer.emplace(job->scene, command_.render);
    });
    if (!job) return kFailed;
    stats_.count_shapes(job->scene);
    if (!renderer) return kDone;

    double scene_cost = 0;
    for (const Shot& shot : job->shots) scene_cost += cost_of(shot);
    for (const Shot& shot : job->shots) {
      const double share = cost_of(shot) / scene_cost / static_cast<double>(command_.scenes.size());
      if (command_.pixel) {
        explain(*renderer, shot);
      } else {
        shoot(*renderer, shot, share);
      }
      share_done_ += share;
    }
    return kDone;
  }

  std::optional<Job> load(const std::string& path) {
    const ScopedTimer timer(stats_.parse_seconds);
    Diagnostics diagnostics(command_.check_only ? kMostErrorsChecked : 1);
    std::optional<Job> job = load_job(path, command_, destinations_, diagnostics);
    progress_.interrupt(diagnostics.text());
    if (job && command_.check_only && diagnostics.text().empty())
      progress_.tell(job->scene.files[0], "no problems found");
    return job;
  }

  void explain(const Renderer& renderer, const Shot& shot) {
    const ScopedTimer timer(stats_.trace_seconds);
    print_output(report_pixel(renderer, shot.view, shot.region, shot.outputs.front().path, stats_.rays));
  }

  /// `share` is this picture's part of the whole command.
  void shoot(const Renderer& renderer, const Shot& shot, double share) {
    make_folders_for(shot.outputs.front().path, command_);
    std::optional<WorkMap> work;
    if (command_.heatmap) work.emplace(shot.region);
    RenderHooks hooks{.observer = work ? &*work : nullptr};
    if (progress_.is_shown())
      hooks.on_progress = [&](double done) { progress_.update(share_done_ + share * done); };
    Film film(shot.film);
    FilmWriter writer(shot.outputs, film);
    // Writing overlaps tracing, unless the user wants to know how long each takes.
    if (!command_.times_stages()) hooks.on_rows = [&](int rows) { writer.rows_ready(rows); };
    {
      const ScopedTimer timer(stats_.trace_seconds);
      stats_.rays += film.expose(renderer, shot.view, hooks);
    }
    const ScopedTimer timer(stats_.write_seconds);
    writer.finish();
    progress_.interrupt(advice_on(renderer, shot.view, film));
    ++stats_.pictures;
    for (const Output& output : shot.outputs) progress_.tell_written(output.path);
    if (work) save_heatmap(*work, shot.region);
  }

  void save_heatmap(const WorkMap& work, Region region) {
    const std::string path = numbered(*command_.heatmap, stats_.pictures);
    destinations_.check_extra_output(path);
    save_picture(path, draw_heatmap(work.values(), region.width, region.height), command_.style);
    const auto [least, most] = std::minmax_element(work.values().begin(), work.values().end());
    progress_.interrupt(
        fmt::format("{}: from {:.0f} (dark blue) to {:.0f} (pale yellow) rays and shape tests a pixel, on a "
                    "logarithmic scale\n",
                    printable(path), *least, *most));
  }

  void report() {
    if (command_.print_time) print_output(tracetime_line(stats_.build_seconds + stats_.trace_seconds));
    if (command_.verbose) print_error(stats_summary(stats_));
    if (!command_.stats) return;
    destinations_.check_extra_output(*command_.stats);
    OutputFile file(*command_.stats);
    file.write(stats_json(stats_));
    file.commit();
    progress_.tell_written(*command_.stats);
  }

  const Command& command_;
  Destinations destinations_;
  Stats stats_;
  ProgressBar progress_;
  std::size_t scenes_done_ = 0;
  double share_done_ = 0;
};

}  // namespace

int run_command(const Command& command) {
  int status = kDone;
  try {
    with_threads(command.threads, [&] {
      spread_threads();
      status = Run(command).all_scenes();
    });
  } catch (const std::bad_alloc&) {
    throw Failure(std::string(out_of_memory(command.threads)));
  }
  return status;
}

}  // namespace glint
