#include "base/bulk_array.h"

#include <malloc.h>
#include <sys/mman.h>
#include <unistd.h>

#include <cstdint>
#include <memory>

namespace glint {
namespace {

constexpr std::size_t kHugePage = std::size_t{2} << 20;

#ifdef GLINT_SANITIZED
// The sanitizer guards only what comes from the heap.
constexpr std::size_t kSmallestMapped = ~std::size_t{0};
#else
// Smaller arrays share the heap's pages, so that less memory has to be cleared.
constexpr std::size_t kSmallestMapped = 2 * kHugePage;
#endif

std::size_t whole_pages(std::size_t bytes) { return (bytes + kHugePage - 1) / kHugePage * kHugePage; }

}  // namespace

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

void* allocate_bulk(std::size_t bytes) {
  if (bytes < kSmallestMapped) return ::operator new(bytes);
  const std::size_t size = whole_pages(bytes);
  std::size_t room = size + kHugePage;
  void* const mapped = mmap(nullptr, room, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (mapped == MAP_FAILED) throw std::bad_alloc();

  void* aligned = mapped;
  std::align(kHugePage, size, aligned, room);
  if (aligned != mapped) munmap(mapped, size + kHugePage - room);
  munmap(static_cast<char*>(aligned) + size, room - size);
  madvise(aligned, size, MADV_HUGEPAGE);
  return aligned;
}

void free_bulk(void* memory, std::size_t bytes) noexcept {
  if (bytes < kSmallestMapped) {
    ::operator delete(memory);
  } else {
    munmap(memory, whole_pages(bytes));
  }
}

}  // namespace glint
