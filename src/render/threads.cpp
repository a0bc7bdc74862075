#include "render/threads.h"

#include <tbb/global_control.h>
#include <tbb/parallel_invoke.h>
#include <tbb/task_arena.h>

#include "base/cpu_quota.h"
#include "trace/bvh.h"

namespace glint {

void with_threads(std::optional<int> count, const std::function<void()>& work) {
  if (const std::optional<int> quota = count ? std::nullopt : cpu_quota(); quota && *quota < thread_count()) {
    return tbb::task_arena(*quota).execute(work);
  }
  // An arena of our own makes oneTBB load hwloc and survey the machine, which takes milliseconds.
  if (!count) return work();
  const tbb::global_control limit(tbb::global_control::max_allowed_parallelism, *count);
  tbb::task_arena(*count).execute(work);
}

int thread_count() { return tbb::this_task_arena::max_concurrency(); }

void while_warming_up(Isa isa, const std::function<void()>& work) {
  tbb::parallel_invoke([isa] { prepare_bvh_builder(isa); }, work);
}

}  // namespace glint
