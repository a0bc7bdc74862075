#include "cli/mpi/worker.h"

#include "base/failure.h"
#include "base/stopwatch.h"
#include "cli/advice.h"
#include "cli/job.h"
#include "cli/mpi/messages.h"
#include "program/process.h"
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
      const ErrorReport report = current_error(command_.scenes[task.scene], command_.threads);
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
    for (const Shot& shot : job_->shots) reply.plan.push_back({shot.film, shot.outputs});
  }

  void render(const Task& task, Reply& reply) {
    if (task.shot >= std::ssize(job_->shots) ||
        task.first_row + task.rows > job_->shots[task.shot].film.traced.height) {
      throw Failure("the ranks do not all see the same file");
    }
    const ScopedTimer timer(reply.seconds);
    if (!renderer_) renderer_.emplace(job_->scene, command_.render);
    const Shot& shot = job_->shots[task.shot];
    Film band(shot.film.band(task.first_row, task.rows));
    band.expose(*renderer_, shot.view);
    // The rank that planned the scene has given its warnings.
    reply.messages = task.first_row == 0 ? advice_on(*renderer_, shot.view, band) : "";
    for (const std::span<std::uint8_t> part : band.memory(0, task.rows))
      reply.pixels.insert(reply.pixels.end(), part.begin(), part.end());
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
