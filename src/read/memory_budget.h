/// @file
/// Ends a scene that grows without bound while there is still memory to say where.
#pragma once

#include <cstddef>
#include <optional>
#include <string_view>

#include "scene/location.h"

namespace glint {

/// The budget is a third of the memory that the machine and the process's limits allow, since an array needs
/// three times its size while it doubles.
class MemoryBudget {
 public:
  /// Quick enough for every turn of a loop. Throws InputError, about `what`, once the budget is spent.
  void check(Location where, std::string_view what) {
    constexpr unsigned kCallsBetweenLooks = 1024;
    if (++calls_ % kCallsBetweenLooks == 0) look(where, what);
  }

 private:
  void look(Location where, std::string_view what);

  unsigned calls_ = 0;
  std::optional<std::size_t> first_size_;  ///< Of the process's address space.
};

}  // namespace glint
