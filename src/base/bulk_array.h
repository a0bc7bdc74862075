/// @file
/// A vector for millions of plain values, which neither zeroes them nor faults them in page by page.
#pragma once

#include <cstddef>
#include <new>
#include <utility>
#include <vector>

namespace glint {

constexpr std::size_t kHugePage = std::size_t{2} << 20;

/// Uninitialised memory. It starts a cache line if it fills one, and lies on huge pages when it is large.
/// Throws std::bad_alloc.
void* allocate_bulk(std::size_t bytes);
void free_bulk(void* memory, std::size_t bytes) noexcept;

template <typename T>
struct BulkAllocator {
  using value_type = T;

  BulkAllocator() = default;
  template <typename U>
  explicit BulkAllocator(const BulkAllocator<U>& /*other*/) {}

  T* allocate(std::size_t count) { return static_cast<T*>(allocate_bulk(count * sizeof(T))); }
  void deallocate(T* memory, std::size_t count) noexcept { free_bulk(memory, count * sizeof(T)); }

  /// Leaves the value unset: whoever resizes the array fills it.
  template <typename U>
  void construct(U* place) {
    ::new (static_cast<void*>(place)) U;
  }
  template <typename U, typename Value>
  void construct(U* place, Value&& value) {
    ::new (static_cast<void*>(place)) U(std::forward<Value>(value));
  }

  bool operator==(const BulkAllocator&) const = default;
};

template <typename T>
using BulkArray = std::vector<T, BulkAllocator<T>>;

}  // namespace glint
