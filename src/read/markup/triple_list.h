/// @file
/// Turns long lists of coordinates or vertex numbers into arrays, on other cores while the text streams on.
#pragma once

#include <memory>
#include <string_view>

#include "base/bulk_array.h"
#include "scene/location.h"
#include "scene/mesh.h"
#include "scene/shading/mapping.h"

namespace glint {

/// A value of a list and its place, kept for messages that can only be made when the text is gone.
struct Landmark {
  double value = 0;
  Location location;
};

struct ListSummary {
  std::size_t first = 0;     ///< In the target array.
  std::size_t count = 0;     ///< Triples.
  Landmark lowest, highest;  ///< Set unless the list is empty. Coordinates count by their magnitude.
};

/// `Triple` is Vec3f or Vec3d for coordinates, Triangle for vertex numbers, or Uv, which is only a pair.
template <typename Triple>
class TripleList {
 public:
  TripleList();
  TripleList(const TripleList&) = delete;
  TripleList& operator=(const TripleList&) = delete;
  ~TripleList();

  void begin_text(Location where);
  void append(std::string_view piece);

  /// Adds the list's triples to `target`, and starts afresh. Throws InputError.
  ListSummary finish(BulkArray<Triple>& target);

 private:
  class State;
  std::unique_ptr<State> state_;
};

}  // namespace glint
