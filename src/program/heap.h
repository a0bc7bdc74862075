/// @file
/// The commands' policy for the C library's heap. The library leaves its host's heap alone.
#pragma once

namespace glint {

/// Gives all threads one heap, whose first 64 MiB lie on huge pages, so that a short run takes a few page
/// faults and not thousands. Call it once, and first. docs/performance.md has the gain.
void put_heap_on_huge_pages();

}  // namespace glint
