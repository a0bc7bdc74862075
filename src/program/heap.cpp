#include "program/heap.h"

#include <malloc.h>
#include <sys/mman.h>
#include <unistd.h>

#include <cstdint>

#include "base/bulk_array.h"

namespace glint {

void put_heap_on_huge_pages() {
#if defined(__GLIBC__) && !defined(GLINT_SANITIZED)
  // Address space only: pages come when they are touched.
  constexpr int kHeapStep = 64 << 20;
  // The block ends short of the border: its end is touched, which would settle that page as a small one.
  constexpr std::size_t kSmallPage = 4096;
  mallopt(M_ARENA_MAX, 1);
  mallopt(M_TOP_PAD, kHeapStep);
  mallopt(M_TRIM_THRESHOLD, 2 * kHeapStep);
  mallopt(M_MMAP_THRESHOLD, 2 * kHugePage);

  // The heap starts anywhere. A block that is never touched or freed grows it, up to a huge page's border.
  char* const old_end = static_cast<char*>(sbrk(0));
  const std::size_t gap = kHugePage - reinterpret_cast<std::uintptr_t>(old_end) % kHugePage;
  [[maybe_unused]] static void* volatile const filler = malloc(gap + mallinfo2().keepcost - kSmallPage);
  const char* const new_end = static_cast<char*>(sbrk(0));
  if (new_end > old_end + gap) madvise(old_end + gap, new_end - (old_end + gap), MADV_HUGEPAGE);
#endif
}

}  // namespace glint
