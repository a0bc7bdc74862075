/// @file
/// Which elements a format has, and where each may stand.
#pragma once

#include <span>
#include <string_view>
#include <vector>

namespace glint {

/// The first two have children.
enum class Role {
  kSection,  ///< Holds any number of entries, each of which is read as it closes and then dropped.
  kRecord,   ///< Holds each of its children at most once.
  kText,     ///< Holds a few values.
  kBulk,     ///< Holds text of any length, which streams to the reader.
  kUnused,   ///< Known, and has no effect on the picture. Its content is not checked.
};

struct Rule {
  std::string_view name;
  Role role;
  std::string_view parents;     ///< Names with spaces between them. Empty for the root.
  std::string_view attributes;  ///< Likewise.
  std::size_t numbers = 0;      ///< If set, any further numbers in the text earn a warning, and are dropped.
  bool repeats = false;         ///< A record may hold several.
};

/// Names match in any letter case.
class Grammar {
 public:
  /// The first rule is the root's.
  explicit Grammar(std::span<const Rule> rules);

  [[nodiscard]] const Rule& root() const { return rules_.front(); }
  [[nodiscard]] const std::vector<const Rule*>& children(const Rule& parent) const;

  /// Null if `parent` has no such child.
  [[nodiscard]] const Rule* child(const Rule& parent, std::string_view name) const;
  /// Null if the name is not known anywhere.
  [[nodiscard]] const Rule* find(std::string_view name) const;

 private:
  std::span<const Rule> rules_;
  std::vector<std::vector<const Rule*>> children_;  ///< Beside rules_.
};

}  // namespace glint
