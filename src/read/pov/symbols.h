/// @file
/// The names that a scene declares.
#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "read/pov/model.h"

namespace glint::pov {

/// Each included file has a scope of its own. Also keeps the time of each change, to spot endless loops.
class Symbols {
 public:
  void enter_scope() { scopes_.emplace_back(); }
  void leave_scope() { scopes_.pop_back(); }

  /// Changes the innermost such name, or makes a global one.
  void declare(std::string_view name, Value value);
  void declare_local(std::string_view name, Value value);
  void undefine(std::string_view name);

  /// Null if there is none. Lasts until the next change.
  const Value* find(std::string_view name);

  template <typename T>
  const T* find_as(std::string_view name) {
    return std::get_if<T>(find(name));
  }

  bool is_color(std::string_view name) {
    const auto* const value = find_as<Numbers>(name);
    return value != nullptr && value->size == Numbers::kColorSize;
  }

  /// Starts to watch what an expression depends on, and returns the time.
  std::uint64_t start_watching();
  /// Notes a dependence on something other than a name's value.
  void touch() { newest_read_ = ++clock_; }
  [[nodiscard]] bool read_anything_since(std::uint64_t time) const { return newest_read_ > time; }

 private:
  struct Binding {
    Value value;
    std::uint64_t changed = 0;
  };
  using Scope = std::map<std::string, Binding, std::less<>>;

  Scope& scope_of(std::string_view name);
  void assign(Scope& scope, std::string_view name, Value value);

  std::vector<Scope> scopes_{1};
  std::uint64_t clock_ = 0;
  std::uint64_t newest_read_ = 0;
};

}  // namespace glint::pov
