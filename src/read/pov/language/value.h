/// @file
/// What a name can stand for.
#pragma once

#include <span>
#include <string>

#include "read/pov/language/lexer.h"
#include "read/pov/pattern_spec.h"

namespace glint::pov {

struct Array;
struct Spline;
struct UserFunction;

struct Macro {
  Token name;
  std::vector<std::string_view> parameters;
  Lexer body;
};

/// Numbers are held directly, since loops and arrays have many. An Unsupported stands for a kind of thing
/// that Glint lacks.
using Value =
    std::variant<std::monostate, Numbers, std::shared_ptr<Array>, Shared<std::string>, Shared<Transform>,
                 Shared<Pigment>, Shared<Finish>, Shared<Texture>, Shared<Interior>, Shared<MaterialSpec>,
                 Shared<Node>, Shared<CameraSpec>, Shared<UserFunction>, Shared<Normal>, Shared<BlendMap>,
                 Shared<Fog>, Shared<MediumSpec>, Shared<RainbowSpec>, Shared<SkySpec>, Shared<Spline>,
                 Shared<Macro>, Shared<Unsupported>>;

/// Null if the value is absent, or of another type.
template <typename T>
const T* as(const Value* value) {
  if constexpr (std::is_same_v<T, Numbers>) {
    return std::get_if<Numbers>(value);
  } else {
    const auto* const shared =
        std::get_if<std::conditional_t<std::is_same_v<T, Array>, std::shared_ptr<Array>, Shared<T>>>(value);
    return shared != nullptr ? shared->get() : nullptr;
  }
}

/// Holds the value of a name or of an array's element. A macro's parameter may share its argument's.
struct Slot {
  Value value;
};

using SlotPointer = std::shared_ptr<Slot>;

struct Array {
  std::vector<std::size_t> sizes;
  std::vector<SlotPointer> elements;  ///< Null until one is set. The last index runs fastest.
};

}  // namespace glint::pov
