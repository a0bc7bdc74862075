#include "base/bulk_array.h"

#include <sys/mman.h>

#include <memory>

namespace glint {
namespace {

#ifdef GLINT_SANITIZED
// The sanitizer guards only what comes from the heap.
constexpr std::size_t kSmallestMapped = ~std::size_t{0};
#else
// Smaller arrays share the heap's pages, so that less memory has to be cleared.
constexpr std::size_t kSmallestMapped = 2 * kHugePage;
#endif

constexpr std::align_val_t kCacheLine{64};

/// An aligned block takes the heap several times as long, and leaves gaps in it.
bool is_tiny(std::size_t bytes) { return bytes < static_cast<std::size_t>(kCacheLine); }

std::size_t whole_pages(std::size_t bytes) { return (bytes + kHugePage - 1) / kHugePage * kHugePage; }

}  // namespace

void* allocate_bulk(std::size_t bytes) {
  if (is_tiny(bytes)) return ::operator new(bytes);
  if (bytes < kSmallestMapped) return ::operator new(bytes, kCacheLine);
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
  if (is_tiny(bytes)) {
    ::operator delete(memory);
  } else if (bytes < kSmallestMapped) {
    ::operator delete(memory, kCacheLine);
  } else {
    munmap(memory, whole_pages(bytes));
  }
}

}  // namespace glint
