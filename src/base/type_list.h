/// @file
/// A list of types, and an array for each.
#pragma once

#include <cstddef>
#include <tuple>
#include <type_traits>
#include <vector>

namespace glint {

template <typename... Types>
class ArraysOf {
 public:
  static constexpr std::size_t kKinds = sizeof...(Types);

  /// The place of T in the list.
  template <typename T>
  static constexpr std::size_t kind_of() {
    std::size_t kind = 0;
    static_cast<void>(((std::is_same_v<T, Types> || (++kind, false)) || ...));
    return kind;
  }

  template <typename T>
  std::vector<T>& of() {
    return std::get<std::vector<T>>(arrays_);
  }
  template <typename T>
  const std::vector<T>& of() const {
    return std::get<std::vector<T>>(arrays_);
  }

  /// Calls `visit(array)` for each kind, in order.
  template <typename Visit>
  void for_each_kind(const Visit& visit) const {
    (visit(of<Types>()), ...);
  }

  template <std::size_t kKind>
  const auto& of_kind() const {
    return std::get<kKind>(arrays_);
  }

  bool operator==(const ArraysOf&) const = default;

 private:
  std::tuple<std::vector<Types>...> arrays_;
};

}  // namespace glint
