/// @file
/// The names that a scene declares.
#pragma once

#include <bitset>
#include <cstdint>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "read/pov/language/value.h"

namespace glint::pov {

/// Each included file and each call of a macro has a scope of its own. Also counts the changes, to spot
/// endless loops. The text of the names must outlive it.
class Symbols {
 public:
  void enter_scope() {
    if (++scope_ == scopes_.size()) scopes_.emplace_back();
  }
  void leave_scope();
  [[nodiscard]] std::size_t scope() const { return scope_; }

  /// Changes the innermost such name, or makes a global one.
  void declare(std::string_view name, Value value);
  /// Changes the name in the given scope, or makes it there.
  void declare_local(std::string_view name, Value value, std::size_t scope);
  /// Makes the name, in the innermost scope, another for the slot.
  void bind(std::string_view name, SlotPointer slot);
  void assign(Slot& slot, Value value);
  void undefine(std::string_view name);

  /// Null if there is none.
  SlotPointer find(std::string_view name);

  /// False for most words that have never been declared. It is far quicker than find().
  [[nodiscard]] bool may_have(std::string_view name) const { return sketch_[sketch_of(name)]; }

  /// Notes a change in something other than a name's value.
  void touch() { ++changes_; }
  [[nodiscard]] std::uint64_t changes() const { return changes_; }

 private:
  struct Binding {
    std::size_t scope;
    SlotPointer slot;
  };
  using Bindings = std::vector<Binding>;  ///< Of one name, from the outermost scope in.

  /// A hash of only the name's length and three of its letters.
  static std::size_t sketch_of(std::string_view name) {
    const auto letter = [&](std::size_t i) -> std::size_t { return static_cast<unsigned char>(name[i]); };
    return (((letter(0) * 37 + letter(name.size() / 2)) * 37 + letter(name.size() - 1)) * 37 + name.size()) %
           kSketchSize;
  }
  static constexpr std::size_t kSketchSize = 1 << 14;

  SlotPointer& slot_in(std::string_view name, std::size_t scope);

  std::unordered_map<std::string_view, Bindings> names_;
  std::vector<std::vector<Bindings*>> scopes_{
      1};  ///< The names that each has bound. Those that have ended keep their room.
  std::size_t scope_ = 0;
  std::bitset<kSketchSize> sketch_;
  std::uint64_t changes_ = 0;
};

}  // namespace glint::pov
