/// @file
/// The parts of a shape, and the tree of boxes that holds them.
#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "scene/bounds.h"
#include "scene/index.h"

namespace glint {

/// What the copies of a declared shape share.
template <typename T>
class SharedParts {
 public:
  explicit SharedParts(T parts = {}) : parts_(std::make_shared<const T>(std::move(parts))) {}

  const T& operator*() const { return *parts_; }
  const T* operator->() const { return parts_.get(); }
  bool operator==(const SharedParts& other) const { return *parts_ == *other.parts_; }

 private:
  std::shared_ptr<const T> parts_;
};

struct PartNode {
  Bounds bounds;
  std::int32_t index;  ///< Of a leaf's part, or of a branch's second child. Its first child follows it.
  std::int32_t axis = kNone;  ///< Along which a branch's second child lies further. kNone for a leaf.

  bool operator==(const PartNode&) const = default;
};

/// The root is first. It has at least that.
using PartTree = std::vector<PartNode>;
constexpr std::size_t kDeepestPartTree = 48;

}  // namespace glint
