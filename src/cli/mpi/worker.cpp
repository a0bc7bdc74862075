#include "cli/mpi/worker.h"

#include <cstring>

#include "base/failure.h"
#include "base/stopwatch.h"
#include "cli/advice.h"
#include "cli/job.h"
#include "cli/mpi/messages.h"
#include "cli/process.h"
#include "render/renderer.h"
#include "render/threads.h"

namespace glint::mpi {
namespace {

/// Keeps the last scene, since its next band or camera most likely follows.
class Worker {
 public:
  explicit Worker(const Command& command) : command_(command) {}

  Reply carry_out(const Task& task) {
    Reply reply;
    try {
      if (!job_ || task.scene != scene_) load(task.scene, reply);
      if (job_ && task.kind == Task::Kind::kPlan) plan(reply);
      if (job_ && task.kind == Task::Kind::kRender) render(task, reply);
    } catch (const std::exception&) {
      const ErrorReport report = current_error(command_.scenes[task.scene]);
      reply = {.status = report.status, .messages = report.message};
    }
    return reply;
  }

 private:
  void load(int scene, Reply& reply) {
    renderer_.reset();
    job_.reset();
    scene_ = scene;
    Destinations destinations(command_);
    Diagnostics diagnostics;
    job_ = load_job(command_.scenes[scene], command_, destinations, diagnostics);
    reply.status = job_ ? kDone : kFailed;
    reply.messages = diagnostics.text();
  }

  void plan(Reply& reply) const {
    reply.inputs = job_->scene.files;
    for (const Shot& shot : job_->shots) {
      reply.plan.push_back(
          {shot.traced().width, shot.traced().height, shot.path, shot.window(), shot.hdr_files});
    }
  }

  void render(const Task& task, Reply& reply) {
    if (task.shot >= std::ssize(job_->shots) ||
        task.first_row + task.rows > job_->shots[task.shot].traced().height) {
      throw Failure("the ranks do not all see the same file");
    }
    const ScopedTimer timer(reply.seconds);
    if (!renderer_) renderer_.emplace(job_->scene, command_.render);
    const Shot& shot = job_->shots[task.shot];
    const Region region{shot.traced().x, shot.traced().y + task.first_row, shot.traced().width, task.rows};
    reply.messages.clear();  // The rank that planned the scene has given its warnings.
    if (!shot.hdr_files.empty()) {
      FloatPicture band = FloatPicture::blank(region.width, region.height);
      renderer_->render(shot.view, region, band);
      reply.pixels.resize(band.pixels.size() * sizeof(Color));
      std::memcpy(reply.pixels.data(), band.pixels.data(), reply.pixels.size());
      return;
    }
    Picture band = Picture::blank(region.width, region.height);
    renderer_->render(shot.view, region, band);

    if (task.first_row == 0) reply.messages = advice_on(*job_, shot, *renderer_, band);
    reply.pixels = std::move(band.bytes);
  }

  const Command& command_;
  int scene_ = 0;
  std::optional<Job> job_;
  std::optional<Renderer> renderer_;
};

}  // namespace

void serve(const Command& command) {
  with_threads(command.threads, [&] {
    Worker worker(command);
    for (Task task = receive_task(); task.kind != Task::Kind::kStop; task = receive_task()) {
      send_reply(worker.carry_out(task));
    }
  });
}

}  // namespace glint::mpi
