/// @file
/// The names that a scene declares.
#pragma once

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
  void enter_scope() { scopes_.emplace_back(); }
  void leave_scope();
  [[nodiscard]] std::size_t scope() const { return scopes_.size() - 1; }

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

  /// Notes a change in something other than a name's value.
  void touch() { ++changes_; }
  [[nodiscard]] std::uint64_t changes() const { return changes_; }

 private:
  struct Binding {
    std::size_t scope;
    SlotPointer slot;
  };
  using Bindings = std::vector<Binding>;  ///< Of one name, from the outermost scope in.

  SlotPointer& slot_in(std::string_view name, std::size_t scope);

  std::unordered_map<std::string_view, Bindings> names_;
  std::vector<std::vector<Bindings*>> scopes_{1};  ///< The names that each has bound.
  std::uint64_t changes_ = 0;
};

}  // namespace glint::pov
