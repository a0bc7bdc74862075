#include "cli/spread_threads.h"

#include <sched.h>
#include <tbb/task_arena.h>
#include <tbb/task_group.h>
#include <tbb/task_scheduler_observer.h>

namespace glint {
namespace {

class Spreader final : public tbb::task_scheduler_observer {
 public:
  Spreader() {
    if (home_ < 0 || sched_getaffinity(0, sizeof allowed_, &allowed_) != 0) return;
    elsewhere_ = allowed_;
    CPU_CLR(home_, &elsewhere_);
    if (CPU_COUNT(&elsewhere_) > 0) observe(true);
  }

  void on_scheduler_entry(bool is_worker) override {
    if (!is_worker || sched_getcpu() != home_) return;
    sched_setaffinity(0, sizeof elsewhere_, &elsewhere_);
    sched_setaffinity(0, sizeof allowed_, &allowed_);
  }

 private:
  int home_ = sched_getcpu();
  cpu_set_t allowed_{}, elsewhere_{};
};

}  // namespace

void spread_threads() {
  if (tbb::this_task_arena::max_concurrency() == 1) return;
  // It lasts as long as oneTBB's threads, which keep a reference to their last observer until they end.
  [[maybe_unused]] static Spreader* volatile const spreader = new Spreader;
  tbb::task_group group;
  group.run([] {});
  // A thread that is waiting for this core must run before it can leave.
  sched_yield();
  group.wait();
}

}  // namespace glint
