#include "read/memory_budget.h"

#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <fstream>

#include "read/diagnostics.h"

namespace glint {

void MemoryBudget::look(Location where, std::string_view what) {
  const auto page = static_cast<std::size_t>(sysconf(_SC_PAGESIZE));
  std::size_t pages = 0;
  std::ifstream("/proc/self/statm") >> pages;
  const std::size_t size = pages * page;
  if (!first_size_) first_size_ = size;

  rlimit address_space{RLIM_INFINITY, RLIM_INFINITY};
  getrlimit(RLIMIT_AS, &address_space);
  const std::size_t budget =
      std::min<std::size_t>(sysconf(_SC_PHYS_PAGES) * page, address_space.rlim_cur - *first_size_) / 3;
  if (size > *first_size_ + budget) {
    fail(where, "{} is past the limit of {} MB, a third of the memory at hand: does it ever end?", what,
         budget / 1'000'000);
  }
}

}  // namespace glint
